import { spawn } from "node:child_process";
import net from "node:net";

const running = new Set();

/** Starts a program in a process group of its own, so that `stop` also ends what it started. */
export function startGroup(command, args, options) {
  const child = spawn(command, args, { ...options, detached: true });
  const stop = () => {
    running.delete(stop);
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch (error) {
      if (error.code !== "ESRCH") throw error;
    }
  };
  running.add(stop);
  return { child, stop };
}

export function stopGroups() {
  for (const stop of running) stop();
}

export async function freePort() {
  const server = net.createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
