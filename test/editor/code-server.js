// code-server is the VS Code workbench and extension host, served to a browser. It is large, so it
// is installed on demand into an ignored folder and is no dependency of the project.
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium } from 'playwright-core';
import which from 'which';
import { npm } from '../support/npm.js';
import { root } from '../support/paths.js';

const VERSION = '4.100.3';
const cache = path.join(root, '.cache', `code-server-${VERSION}`);
const entry = path.join(cache, 'node_modules/code-server/out/node/entry.js');

export function findChromium() {
  return ['chromium', 'chromium-browser', 'google-chrome']
    .map((name) => which.sync(name, { nothrow: true }))
    .find(Boolean);
}

export function launchChromium() {
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}

export function installCodeServer() {
  const stamp = path.join(cache, 'installed');
  if (fs.existsSync(stamp)) return;
  console.log(`Installing code-server ${VERSION} into .cache, once.`);
  fs.mkdirSync(cache, { recursive: true });
  fs.writeFileSync(path.join(cache, 'package.json'), '{ "private": true }\n');
  const npmIn = (cwd, args, env) => npm(cwd, [...args, '--prefix', cwd], env);
  // Its install scripts download binaries, so the few native modules are built from source.
  npmIn(cache, ['install', '--ignore-scripts', '-E', `code-server@${VERSION}`]);
  npmIn(cache, ['rebuild', 'argon2'], { npm_config_build_from_source: 'true' });
  const vscode = path.join(cache, 'node_modules/code-server/lib/vscode');
  npmIn(vscode, ['install', '--omit=dev', '--ignore-scripts']);
  npmIn(vscode, ['rebuild', '@vscode/spdlog', 'native-watchdog']);
  link('node_modules', path.join(vscode, 'node_modules.asar'));
  const ripgrep = which.sync('rg', { nothrow: true });
  if (ripgrep) link(ripgrep, path.join(vscode, 'node_modules/@vscode/ripgrep/bin/rg'));
  fs.writeFileSync(stamp, '');
}

function link(target, location) {
  fs.mkdirSync(path.dirname(location), { recursive: true });
  fs.rmSync(location, { force: true });
  fs.symlinkSync(target, location);
}

/** Starts a VS Code with a fresh profile and an empty workspace folder, and a browser for it. */
export async function startCodeServer({ vsix, settings = {}, trusted = true } = {}) {
  installCodeServer();
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'sectree-editor-'));
  const workspace = path.join(home, 'models');
  fs.mkdirSync(workspace);
  fs.mkdirSync(path.join(home, 'data/User'), { recursive: true });
  fs.writeFileSync(path.join(home, 'data/User/settings.json'), JSON.stringify(settings));
  const env = { ...process.env, HOME: home, EXTENSIONS_GALLERY: '{}' };
  const profile = [
    entry,
    `--config=${path.join(home, 'config.yaml')}`,
    `--user-data-dir=${path.join(home, 'data')}`,
    `--extensions-dir=${path.join(home, 'extensions')}`,
  ];
  if (vsix) execFileSync(process.execPath, [...profile, '--install-extension', vsix], { env });

  const flags = [
    '--bind-addr=127.0.0.1:0',
    '--auth=none',
    '--disable-telemetry',
    '--disable-update-check',
    '--disable-proxy',
    '--disable-getting-started-override',
    ...(trusted ? ['--disable-workspace-trust'] : []),
  ];
  const server = spawn(process.execPath, [...profile, ...flags], { env, detached: true });
  const stopServer = () => process.kill(-server.pid, 'SIGKILL');
  const host = await listeningAddress(server);
  process.once('exit', stopServer);
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  return {
    page,
    workspace,
    remote: (file) => `vscode-remote://${host}${file}`,
    open: (payload) =>
      page.goto(
        `http://${host}/?${new URLSearchParams({ folder: workspace, payload: JSON.stringify(payload) })}`,
      ),
    async stop() {
      await browser.close();
      process.off('exit', stopServer);
      stopServer();
      fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

function listeningAddress(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (chunk) => {
      log += chunk;
      const address = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(log);
      if (address) resolve(address[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('exit', () => reject(new Error(`code-server did not start:\n${log}`)));
  });
}
