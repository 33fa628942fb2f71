import { VERSION } from 'splitdiv/internal/explore';
import { DropZone } from '../files/drop-zone.js';
import { EXAMPLES } from '../state/example-list.js';
import { openExample } from '../state/opening.js';

export function Welcome() {
  return (
    <main class="welcome">
      <h1>Protect the most of the tree of life, and prove it</h1>
      <p class="lead">
        Choose the areas or taxa that keep the most evolutionary diversity. Move a slider, and see the best plan there
        is.
      </p>
      <DropZone
        heading="Drop your files here"
        text="A tree, and where its taxa live: a table, point records, range maps or rasters. Add costs, planning units, parks or a food web if you have them. Or drop a Marxan project's folder."
      />
      <h2>Or try an example, with simulated data</h2>
      <div class="examples">
        {EXAMPLES.map((example) => (
          <button onClick={() => openExample(example)}>
            <strong>{example.title}</strong>
            {example.text}
          </button>
        ))}
      </div>
      <footer>
        <p>
          <strong>Your data stays on this computer.</strong> Everything is read and solved in this page, which sends
          nothing.
        </p>
        <small>
          splitdiv {VERSION}, after Chernomor et al. (2015), Methods in Ecology and Evolution 6:83–91.{' '}
          <a href="licences.txt">Licences</a>
        </small>
      </footer>
    </main>
  );
}
