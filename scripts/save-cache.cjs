require('../dist/wxx.cjs').startAndSaveCache();
