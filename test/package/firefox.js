// Playwright drives only its own build of Firefox, so the page reports back by itself.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { inject, onTestFinished } from "vitest";
import { findProgram, listen } from "./browser.js";

/** Whatever would call out is off. Should a new service try, it has no DNS and a proxy that refuses it. */
const offline = (proxyPort) => ({
  "app.normandy.enabled": false,
  "app.update.disabledForTesting": true,
  "browser.aboutwelcome.enabled": false,
  "browser.newtabpage.enabled": false,
  "browser.newtab.preload": false,
  "browser.preonboarding.enabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.provider.google4.updateURL": "",
  "browser.safebrowsing.provider.google5.enabled": false,
  "browser.safebrowsing.provider.mozilla.updateURL": "",
  "browser.safebrowsing.update.enabled": false,
  "browser.search.update": false,
  "browser.startup.homepage_override.mstone": "ignore",
  "browser.topsites.contile.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "datareporting.usage.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.getAddons.cache.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.trr.mode": 5,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "telemetry.fog.test.localhost_port": -1,

  "network.dns.disabled": true,
  "network.proxy.type": 1,
  "network.proxy.http": "127.0.0.1",
  "network.proxy.http_port": proxyPort,
  "network.proxy.ssl": "127.0.0.1",
  "network.proxy.ssl_port": proxyPort,
  "network.proxy.allow_bypass": false,
  "network.proxy.failover_direct": false,
});

/** Opens `url` with a `report` parameter, and resolves to the JSON that the page posts to that address. */
export async function reportFromFirefox(url) {
  const inbox = createServer((request, response) => {
    if (request.url !== "/report") return void response.writeHead(403).end();
    json(request).then((report) => inbox.emit("report", report, response.end()));
  });
  const address = await listen(inbox);

  const profile = mkdtempSync(join(inject("scratch"), "firefox-"));
  const preferences = Object.entries(offline(inbox.address().port));
  const lines = preferences.map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  writeFileSync(join(profile, "user.js"), lines.join(""));

  const flags = ["--headless", "--no-remote", "--profile", profile, `${url}?report=${address}report`];
  // A release build ignores services.settings.server without MOZ_REMOTE_SETTINGS_DEVTOOLS.
  const env = {
    PATH: process.env.PATH,
    HOME: profile,
    MOZ_CRASHREPORTER_DISABLE: "1",
    MOZ_REMOTE_SETTINGS_DEVTOOLS: "1",
  };
  const firefox = spawn(findProgram("FIREFOX", ["firefox-esr", "firefox"]), flags, {
    env,
    detached: true,
    stdio: "ignore",
  });
  const ended = once(firefox, "exit");
  onTestFinished(async () => {
    if (firefox.exitCode === null && firefox.signalCode === null) process.kill(-firefox.pid, "SIGKILL");
    await ended;
  });
  const early = ended.then(([code, signal]) => Promise.reject(new Error(`Firefox ended with ${signal ?? code}`)));
  return (await Promise.race([once(inbox, "report"), early]))[0];
}
