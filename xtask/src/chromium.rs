//! Headless Chromium, worked over its DevTools pipe.

use crate::shell::{Execute, Result};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::{env, fs};

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync --hide-scrollbars \
                     --disable-background-networking --disable-component-update --remote-debugging-pipe";

/// Chromium talks on the files 3 and 4.
const PIPES: &str = r#"exec "$@" 3<&0 4>&1 >/dev/null"#;

/// A browser with one tab.
pub(crate) struct Chromium {
    process: Child,
    requests: ChildStdin,
    replies: BufReader<ChildStdout>,
    tab: Option<Value>,
}

impl Chromium {
    /// That which `CHROMIUM` names, or else the first that is found. It downloads to `folder`.
    pub(crate) fn start(folder: &Path) -> Result<Self> {
        let usual = ["chromium", "chromium-browser", "google-chrome"].map(Into::into);
        let answers = |name: &_| {
            Command::new(name)
                .arg("--version")
                .stderr(Stdio::null())
                .read()
                .is_ok()
        };
        let found = env::var_os("CHROMIUM").or_else(|| usual.into_iter().find(answers));
        let mut command = Command::new("sh");
        command
            .args(["-c", PIPES, "sh"])
            .arg(found.ok_or("install Chromium, or set CHROMIUM to its path")?);
        command.args(FLAGS.split_whitespace()).arg(format!(
            "--user-data-dir={}",
            folder.join("profile").display()
        ));
        // As root, Chromium does not start with its sandbox.
        if Command::new("id").arg("-u").read()?.trim() == "0" {
            command.arg("--no-sandbox");
        }
        let mut process = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        let (requests, replies) = process
            .stdin
            .take()
            .zip(process.stdout.take())
            .ok_or("no pipe")?;
        let mut browser = Self {
            process,
            requests,
            replies: BufReader::new(replies),
            tab: None,
        };
        browser.call(
            "Browser.setDownloadBehavior",
            json!({"behavior": "allow", "downloadPath": folder}),
        )?;
        let tab = browser.call("Target.createTarget", json!({"url": "about:blank"}))?;
        let attach = json!({"targetId": tab["targetId"], "flatten": true});
        browser.tab = Some(browser.call("Target.attachToTarget", attach)?["sessionId"].take());
        browser.call("Page.enable", json!({}))?;
        Ok(browser)
    }

    pub(crate) fn open(&mut self, page: &Path, [width, height]: [u32; 2]) -> Result {
        let screen =
            json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
        self.call("Emulation.setDeviceMetricsOverride", screen)?;
        self.send(
            "Page.navigate",
            json!({"url": format!("file://{}", page.display())}),
        )?;
        while self.receive()?["method"] != "Page.loadEventFired" {}
        Ok(())
    }

    /// The value of a `script` in the page, once any promise is kept. What it throws is an error.
    pub(crate) fn run(&mut self, script: &str) -> Result<Value> {
        let request = json!({"expression": script, "awaitPromise": true, "returnByValue": true, "userGesture": true});
        let mut reply = self.call("Runtime.evaluate", request)?;
        match reply["exceptionDetails"]["exception"]["description"].as_str() {
            Some(fault) => Err(fault.into()),
            None => Ok(reply["result"]["value"].take()),
        }
    }

    /// All of the page, as PNG.
    pub(crate) fn screenshot(&mut self, file: &Path) -> Result {
        let shot = self.call(
            "Page.captureScreenshot",
            json!({"captureBeyondViewport": true}),
        )?;
        Ok(fs::write(
            file,
            BASE64_STANDARD.decode(shot["data"].as_str().unwrap_or_default())?,
        )?)
    }

    fn call(&mut self, method: &str, parameters: Value) -> Result<Value> {
        self.send(method, parameters)?;
        loop {
            let mut reply = self.receive()?;
            if reply["error"].is_object() {
                return Err(format!("{method}: {}", reply["error"]).into());
            } else if reply["id"].is_number() {
                return Ok(reply["result"].take());
            }
        }
    }

    fn send(&mut self, method: &str, parameters: Value) -> Result {
        let mut request = json!({"id": 1, "method": method, "params": parameters});
        if let Some(tab) = &self.tab {
            request["sessionId"] = tab.clone();
        }
        Ok(self.requests.write_all(format!("{request}\0").as_bytes())?)
    }

    fn receive(&mut self) -> Result<Value> {
        let mut message = Vec::new();
        self.replies.read_until(0, &mut message)?;
        Ok(serde_json::from_slice(
            message.strip_suffix(&[0]).ok_or("Chromium has ended")?,
        )?)
    }
}

impl Drop for Chromium {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}
