import { render } from 'preact';
import { App } from './screens/app.js';
import { keepFillingIn } from './state/background.js';
import { keepSolving } from './state/plan.js';
import { keepShowing } from './state/shown.js';
import { keepReading } from './state/study.js';

keepReading();
keepSolving();
keepFillingIn();
keepShowing();
document.getElementById('unstarted')?.remove();
render(<App />, document.body);
