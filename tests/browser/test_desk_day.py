"""A librarian's day, from an empty installation whose cards and copies are both numbered from 1."""

import os
import re
import sqlite3
import subprocess
from contextlib import closing

import pytest
from conftest import BINARY
from playwright.sync_api import expect

FOCUSED = """() => {
  const it = document.activeElement;
  return [it.name ?? "", it.matches("a, button, summary") ? it.innerText.trim() : ""];
}"""
BOOKS = "".join(f"ID={n}\n200 1# [a]Knjiga {n}\n996 #1 [f]{n}\n\n" for n in range(1, 61))


class Installation:
    def __init__(self, folder):
        self.folder = folder
        self.port = 0
        self.env = {name: value for name, value in os.environ.items() if not name.startswith("POLICA_")}
        self.env |= {"POLICA_DATA": "data", "POLICA_RATE_LIMIT": "0", "POLICA_CLOCK_FILE": "clock"}
        self.set_day("2026-09-07")
        (folder / "books.txt").write_text(BOOKS)

    def set_day(self, day):
        (self.folder / "clock").write_text(f"{day}T10:00:00Z")

    def run(self, *arguments, stdin=""):
        command = [BINARY, *arguments]
        return subprocess.run(
            command, cwd=self.folder, env=self.env, input=stdin, text=True, check=True, capture_output=True
        ).stdout

    def start(self):
        command = [BINARY, "serve", "--listen", f"127.0.0.1:{self.port}"]
        self.server = subprocess.Popen(command, cwd=self.folder, env=self.env, stdout=subprocess.PIPE, text=True)
        assert self.server.stdout
        self.port = re.findall(r":(\d+)", self.server.stdout.readline())[0]
        self.base = f"http://127.0.0.1:{self.port}"

    def kill(self):
        self.server.kill()
        self.server.communicate()

    def rows(self, query):
        with closing(sqlite3.connect(self.folder / "data/polica.sqlite")) as db:
            return db.execute(query).fetchall()

    def open_loans(self):
        query = (
            "SELECT number, card FROM loans JOIN members ON members.id = member_id JOIN copy_numbers USING (copy_id)"
        )
        return dict(self.rows(f"{query} WHERE ended_on IS NULL"))


@pytest.fixture
def empty(tmp_path):
    installation = Installation(tmp_path)
    installation.start()
    yield installation
    installation.kill()


@pytest.fixture
def tab(browser):
    faults: list[str] = []
    with browser.new_context(locale="sl", viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        yield page
    assert not faults


def tab_to(page, name):
    """To the field of this name, or the link or button with this text."""
    page.wait_for_load_state()
    for _ in range(300):
        if name in page.evaluate(FOCUSED):
            return
        page.keyboard.press("Tab")
    pytest.fail(f"Tab never reaches {name!r} on {page.url}")


def choose(page, *names):
    for name in names:
        tab_to(page, name)
        with page.expect_navigation():
            page.keyboard.press("Enter")


def fill(page, **fields):
    for name, value in fields.items():
        tab_to(page, name)
        page.keyboard.press("Control+a")
        page.keyboard.type(value)


def send(page):
    with page.expect_navigation():
        page.keyboard.press("Enter")


def scan(page, *entries):
    """As a scanner does: all at once, waiting for nothing."""
    page.wait_for_load_state()
    page.keyboard.type("".join(f"{entry}\n" for entry in entries))
    expect(page.locator("#desk")).to_have_attribute("aria-busy", "false", timeout=30_000)
    return page.locator("#desk-log [data-outcome]")


def set_up(page, empty):
    page.goto(re.findall(r"http://\S+", empty.server.stdout.readline())[0])
    fill(page, name="vodja", password="dolgo geslo", repeated="dolgo geslo")
    send(page)
    fill(page, name="Šola", code="A")
    send(page)
    choose(page, "uvozite datoteko, ki jo izvozi vaš dosedanji sistem")
    tab_to(page, "file")
    with page.expect_file_chooser() as chooser:
        page.keyboard.press("Space")
    chooser.value.set_files(empty.folder / "books.txt")
    tab_to(page, page.get_by_label("Samo poskusi").get_attribute("name"))
    page.keyboard.press("Space")
    choose(page, "Začni uvoz")
    expect(page.locator("[data-job=clean]")).to_contain_text("novih: 60", timeout=30_000)
    choose(page, "Nastavitve", "Cenik")
    fill(page, default="0,10", card="2")
    send(page)
    choose(page, "Shrani")


def enrol_class(page):
    choose(page, "Člani", "Nov član")
    for card in range(1, 26):
        fill(page, surname=f"Priimek{card}", given_name="Ana", card=str(card))
        if card == 1:
            fill(page, group="1.a")
        choose(page, "Vpiši in dodaj naslednjega")
        expect(page.locator("[data-warning]")).to_contain_text(f"Številko {card} ima tudi izvod")
        send(page)
        expect(page.get_by_role("status")).to_contain_text(f"Ana Priimek{card} ({card})")


def test_a_day_by_keyboard_alone(tab, empty):
    set_up(tab, empty)
    enrol_class(tab)
    choose(tab, "Izposoja")
    tab_to(tab, "Več")
    tab.keyboard.press("Enter")
    tab_to(tab, "until")
    # Both orders of day and month give the same date.
    tab.keyboard.type("10102026")
    tab_to(tab, "keeps_date")
    tab.keyboard.press("Space")
    scan(tab, *(entry for pupil in range(1, 26) for entry in (pupil, pupil + 30, "")))
    of_class = {str(pupil + 30): str(pupil) for pupil in range(1, 26)}
    assert empty.open_loans() == of_class
    assert empty.rows("SELECT DISTINCT due_on FROM loans") == [("2026-10-10",)]

    # The next pupil's card comes without an Enter before it, and their book before anyone has looked.
    asked = scan(tab, "*1", "1", "56", "2", "57")
    expect(asked).to_contain_text(re.compile(r"Knjiga 2 \(2\).*Ana Priimek2 \(2\)", re.DOTALL))
    expect(asked).to_be_in_viewport(ratio=1)
    expect(tab.locator("[data-queued]")).to_have_text("1")
    expect(scan(tab, "-")).to_contain_text("Knjiga 57")
    expect(scan(tab, "3", "+")).to_contain_text("Izposojeno")
    expect(scan(tab, "*0")).to_contain_text("Razveljavljeno")
    expect(scan(tab, "777", "58")).to_contain_text("Najprej odčitajte izkaznico")
    scan(tab, "4", "-", "59")
    tab.reload()
    expect(tab.locator("[data-failure]")).to_have_count(2)
    expect(tab.locator("[data-member]")).to_have_attribute("data-member", "4")
    scan(tab)
    tab.keyboard.press("Escape")
    expect(tab.locator("[data-failure]")).to_have_count(0)
    assert empty.open_loans() == of_class | {"56": "1", "57": "2", "59": "4"}

    empty.set_day("2026-10-01")
    tab.goto(f"{empty.base}/staff/login")
    fill(tab, username="vodja", password="dolgo geslo")
    send(tab)
    tab.goto(f"{empty.base}/staff/lib/A/desk")
    expect(scan(tab, "1", "*2", "56")).to_contain_text("0,30")
    expect(scan(tab, "=")).to_contain_text("Plačano: 0,30")
    choose(tab, "Člani", "Blagajna")
    expect(tab.locator("[data-takings]")).to_have_text(re.compile(r"vodja\s+gotovina\s+0,30"))
    choose(tab, "1/2026")
    expect(tab.locator("[data-receipt]")).to_contain_text("Ana Priimek1 (1)")
    assert "Differences: 0." in empty.run("check")


@pytest.fixture
def desk(tab, empty):
    """An open desk in a library whose cards are a, b and 7, and whose copy 60 needs a librarian's consent."""
    (empty.folder / "books.txt").write_text(BOOKS.replace("[f]60", "[f]60[p]4"))
    (empty.folder / "members.csv").write_text("card,name\na,Ana\nb,Bor\n7,Cene\n")
    empty.run("import", "--library", "A", "books.txt")
    empty.run("patrons", "import", "--library", "A", "members.csv")
    empty.run("user", "add", "pult", "--role", "librarian", "--library", "A", "--password-stdin", stdin="dolgo geslo")
    tab.goto(f"{empty.base}/staff/lib/A/desk")
    fill(tab, username="pult", password="dolgo geslo")
    send(tab)
    return tab


def test_every_scan_is_applied_once_although_the_server_stops_and_the_page_is_reloaded(desk, empty):
    scan(desk, "a", "11", "12")
    while not desk.evaluate("caches.match('/static/desk.js', {ignoreSearch: true, ignoreVary: true}).then(Boolean)"):
        desk.wait_for_timeout(50)

    # The server carries this one out, and dies before its answer arrives.
    def lose_answer(route):
        route.fetch()
        empty.kill()
        route.abort()

    desk.route("**/desk", lose_answer, times=1)
    scan(desk, "13", "14", "", "b", "15", "60", "16")
    expect(desk.locator("#desk-waiting")).to_contain_text("Strežnik ni dosegljiv")
    desk.reload()
    expect(desk.locator("[data-queued]")).to_have_text("6")
    scan(desk, "999", "17", "*2", "11", "", "a", "7", "18")
    assert sorted(empty.open_loans()) == ["11", "12", "13"]

    empty.start()
    expect(desk.locator("[data-holds]")).to_contain_text("Cene (7)", timeout=30_000)
    scan(desk, "-")
    assert empty.open_loans() == {"12": "a", "13": "a", "14": "a", "15": "b", "16": "b", "18": "7"}
    assert empty.rows("SELECT sum(loans), sum(returns) FROM daily_counts") == [(7, 1)]
    expect(desk.locator("[data-failure] b")).to_have_text(
        [re.compile(it) for it in ["Knjiga 17", "999 · Bor", "Knjiga 60.*Bor"]]
    )
    expect(desk.locator("#desk-waiting")).to_be_hidden()


def test_scans_of_a_closed_tab_are_sent_by_the_next_after_a_new_sign_in(desk, empty):
    scan(desk, "a")
    empty.kill()
    scan(desk, "11", "12")
    desk.goto("about:blank")
    empty.set_day("2026-09-09")
    empty.start()
    other = desk.context.new_page()
    other.goto(f"{empty.base}/staff/lib/A/desk")
    fill(other, username="pult", password="dolgo geslo")
    send(other)
    scan(other)
    assert empty.open_loans() == {"11": "a", "12": "a"}
    expect(other.locator("[data-member]")).to_have_count(0)


def test_back_and_save_makes_no_second_copy(desk, empty):
    desk.goto(f"{empty.base}/staff/lib/A/holdings/1/new")
    for number in ["901", "902"]:
        desk.locator("[name=f]").fill(number)
        desk.get_by_role("button", name="Shrani").click()
        desk.wait_for_load_state()
        if number == "901":
            desk.go_back()
    expect(desk.locator("[data-sent-before]")).to_be_visible()
    assert empty.rows("SELECT count(*) FROM copies WHERE record_id = 1") == [(2,)]


def test_a_scan_into_a_date_and_a_double_click_do_what_was_meant(desk, empty):
    tab = desk
    scan(tab, "a")
    tab.get_by_text("Več", exact=True).click()
    tab.locator("[name=until]").focus()
    expect(scan(tab, "30")).to_contain_text("Knjiga 30")
    tab.locator("[name=until]").focus()
    tab.keyboard.type("10102026", delay=80)
    scan(tab, "31", "32")
    tab.locator("[name=until]").focus()
    scan(tab, "12")
    assert empty.rows("SELECT due_on FROM loans ORDER BY id") == [("2026-09-28",), *[("2026-10-10",)] * 3]

    box = tab.locator("[data-loan]").first.get_by_role("button", name="Vrni").bounding_box()
    place = (box["x"] + 5, box["y"] + 5)
    tab.mouse.click(*place)
    expect(tab.locator("[data-loan]")).to_have_count(3)
    tab.mouse.move(*place)
    tab.mouse.down(click_count=2)
    tab.mouse.up(click_count=2)
    scan(tab, "")
    assert len(empty.open_loans()) == 3
