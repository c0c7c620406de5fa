// `npm start`: with arguments, the command line; without, the app.

// npm moves to the package's folder, but the user's paths start where they typed the command.
process.chdir(process.env.INIT_CWD ?? ".");
if (process.argv.length === 2) process.argv.push("app");
await import("../bin/demarc.js");
