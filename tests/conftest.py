"""Serves the demonstration catalogue to a real Chromium and to other clients."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import Browser, Page, expect, sync_playwright

BINARY = os.environ.get("POLICA_BINARY", str(Path(__file__).parents[1] / "target/debug/polica"))
QUIET_CHROMIUM = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
TOO_WIDE = """[...document.querySelectorAll('main *')]
  .filter((it) => it.getBoundingClientRect().right > innerWidth).slice(0, 3).map((it) => it.outerHTML.slice(0, 200))"""


@dataclass
class Demo:
    base: str
    data: str
    passwords: dict[str, str]
    kiosk_port: int

    def run(self, *arguments: str) -> str:
        command = [BINARY, "--data", self.data, *arguments]
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def sign_in(page: Page, demo: Demo, name: str, path: str = "/staff") -> None:
    page.goto(path)
    page.get_by_label("Uporabniško ime").fill(name)
    page.get_by_label("Geslo").fill(demo.passwords[name])
    page.get_by_role("button", name="Prijavi se").click()
    expect(page.get_by_role("button", name="Odjava")).to_be_visible()


def press(page: Page, name: str) -> None:
    page.get_by_role("button", name=name, exact=True).first.click()


def follow(page: Page, *names: str) -> None:
    for name in names:
        page.get_by_role("link", name=name, exact=True).first.click()


def wait_for_index(page: Page) -> None:
    for _ in range(600):
        if page.request.get("/readyz").ok:
            return
        page.wait_for_timeout(50)
    pytest.fail("the index never caught up")


def assert_accessible(page: Page, path: str) -> None:
    """The page fits its window, and axe finds nothing, with every fold open."""
    response = page.goto(path)
    assert response and response.ok, path
    page.evaluate("document.querySelectorAll('details').forEach((it) => { it.open = true; })")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), (path, page.evaluate(TOO_WIDE))
    results = Axe().run(page)
    assert results.violations_count == 0, f"{path}\n{results.generate_report()}"


@pytest.fixture(scope="module")
def demo() -> Iterator[Demo]:
    command = [BINARY, "demo", "--listen", "127.0.0.1:0", "--sip2", "127.0.0.1:0", "--rate-limit", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            printed = ""
            while "Ctrl+C" not in printed and (line := server.stdout.readline()):
                printed += line
            passwords = dict(re.findall(r"^  (\w+) +(\w+)", printed, re.MULTILINE))
            base, data, port = (
                re.findall(it, printed)[0] for it in [r"http://[^/]+", "--data (.+)", r"SIP2 to .*:(\d+)"]
            )
            yield Demo(base, data, passwords, int(port))
        finally:
            server.terminate()


@pytest.fixture(scope="session")
def browser() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        chromium = os.environ.get("CHROMIUM") or shutil.which("chromium")
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET_CHROMIUM)


@pytest.fixture
def page(browser: Browser, demo: Demo) -> Iterator[Page]:
    """A Slovenian reader's tab. The test fails if it logs an error or asks another site for anything."""
    faults: list[str] = []
    with browser.new_context(base_url=demo.base, locale="sl") as context:
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: faults.append(line.text) if "Content Security" in line.text else None)
        page.on("request", lambda request: None if request.url.startswith(demo.base) else faults.append(request.url))
        yield page
    assert not faults
