// Loaded into a command with --import. It saves after every piece, and dies of SIGKILL inside the
// transaction that follows the first $KILL_AFTER of them.
import Sqlite from "better-sqlite3";

let now = 0;
performance.now = () => (now += 1000);

let saves = 0;
const { prepare } = Sqlite.prototype;
Sqlite.prototype.prepare = function (sql) {
  const isSave = sql.includes("seconds = seconds +");
  if (isSave && saves++ === Number(process.env.KILL_AFTER)) process.kill(process.pid, "SIGKILL");
  return prepare.call(this, sql);
};
