// Uses the dashboard in Chromium as a person would, and prints what it saw as JSON. It runs in the project's folder.
import { rmSync, writeFileSync } from "node:fs";
import { chromium } from "playwright-core";

const [executablePath, url] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath });
try {
  const page = await browser.newPage();
  const seen = { complaints: [], states: [] };
  const origins = new Set();
  page.on("console", (message) => message.text().includes("401") || seen.complaints.push(message.text()));
  page.on("pageerror", (error) => seen.complaints.push(error.message));
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  await page.goto(url);
  await page.getByLabel("LAZY_TOKEN").fill("open-sesame");
  await page.keyboard.press("Enter");
  await page.getByText("Nothing yet.").waitFor();

  await page.getByLabel("Code").fill("<b>é😀: 1\n<b>é😀: 2\n");
  await page.locator("#findings button").waitFor();
  seen.marked = await page.locator("mark").allTextContents();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  seen.selected = await page.getByLabel("Code").evaluate((area) => area.value.slice(area.selectionStart, area.selectionEnd));

  const house = page.getByRole("button", { name: "house" });
  const awaitState = async (state) => {
    await house.getByText(state).waitFor({ timeout: 60_000 });
    seen.states.push(state);
  };
  await house.press("Enter");
  await awaitState("ready");
  writeFileSync("hold", "");
  process.kill(Number((await page.locator("#engine pre").innerText()).match(/pid (\d+)/)[1]), "SIGKILL");
  await awaitState("failed");
  rmSync("hold");
  await awaitState("ready");

  await page.locator("#timeline svg").waitFor();
  seen.text = await page.locator("body").innerText();
  seen.injected = await page.locator("main img, td b").count();

  await page.setViewportSize({ width: 400, height: 800 });
  await page.getByLabel("File name").fill("a/long/path/to/some/file/with_a_name_that_is_wider_than_a_phone\u202egnp.yaml");
  await page.getByLabel("Code").fill("a\u200b\u200d👩\u200d💻: 1\na\u200b\u200d👩\u200d💻: 2\n");
  await page.locator("td.name", { hasText: "gnp.yaml" }).first().waitFor();
  await page.locator("#findings button", { hasText: "💻" }).waitFor();
  seen.narrow = await page.locator("body").innerText();
  seen.cutOff = await page.locator("html, td, #graph").evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).length);
  console.log(JSON.stringify({ ...seen, origins: [...origins] }));
} finally {
  await browser.close();
}
