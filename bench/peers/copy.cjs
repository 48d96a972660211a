const { input, output } = JSON.parse(process.argv[2]);
require("node:fs").copyFileSync(input, output);
