#include <unistd.h>

#include "tests/campaign/campaign_fixture.hpp"

namespace tauplus::testing {
namespace {

constexpr std::string_view hostile_name = "<img src:x onerror:alert(1)>&_%";

TEST_F(Campaign, TabulatesByTheLevelsOfEachFactor) {
  add_instance("three");
  add_instance("two");
  folder.write(
      "in/manifest.csv",
      "name,base,seed,share,sha256\none,b,1,\"0,1\",x\ntwo,b,1,high,x\nthree,b,1,high,x\n");
  add_script("s", "case $1 in *two.json) " + answer(3) + ";; *) " + answer(2) + ";; esac");
  options.bounds =
      folder.write("bounds.csv", "\xef\xbb\xbfInstance;Upper\r\none;\r\ntwo.json;5\r\n");
  const CampaignSummary summary = run_campaign(options);
  EXPECT_THAT(column("level", "summary.csv"), ElementsAre("", "0,1", "high"));
  EXPECT_THAT(column("mean_gap_percent", "summary.csv"), ElementsAre("6.67", "0.00", "10.00"));
  EXPECT_THAT(summary.tables, HasSubstr("by share"));
  EXPECT_THAT(summary.warnings, ElementsAre(HasSubstr("no row for 1 of the 3")));
  EXPECT_THAT(file_content(folder / "out/summary.tex"), HasSubstr("high & s & 2/2 & "));

  folder.write("bounds.csv", "instance,upper\none,5\ntwo,many\n");
  EXPECT_THAT(error_of([&] { run_campaign(options); }), HasSubstr("bounds.csv:3: found 'many'"));
}

TEST_F(Campaign, ReportsOnAFamilyAlone) {
  folder.write("in/instances/sample.yaml", file_content(source_path("samples/example.yaml")));
  EXPECT_EQ(run_tauplus(arguments()).status, 0);
  EXPECT_THAT(file_content(folder / "out/report.html"),
              AllOf(HasSubstr(">critical_path</text>"), HasSubstr("<td>sample</td>"),
                    Not(HasSubstr("Performance profiles"))));
}

TEST_F(Campaign, KeepsItsPlotFilesCurrentAndReplacesOnlyItsOwn) {
  add_script("first", answer(2));
  options.plots = PictureFormat::png;
  run_campaign(options);
  const std::string old_png = file_content(folder / "out/plots/profile_makespan.png");
  folder.write("out/plots/profile_time.svg", "retouched");
  add_script("second", answer(2));
  options.plots = PictureFormat::svg;
  EXPECT_THAT(run_campaign(options).warnings, ::testing::Contains(HasSubstr("profile_time.svg")));
  EXPECT_THAT(file_content(folder / "out/plots/profile_makespan.svg"), HasSubstr(">second<"));
  EXPECT_NE(file_content(folder / "out/plots/profile_makespan.png"), old_png);
  EXPECT_EQ(file_content(folder / "out/plots/profile_time.svg"), "retouched");
}

TEST_F(Campaign, KeepsNamesAsTextInEveryFile) {
  add_instance("=1+1");
  add_script(std::string(hostile_name), answer(1));
  add_script("../up", "echo '<script>' >&2; exit 9");
  run_campaign(options);
  EXPECT_THAT(file_content(folder / "out/report.html"),
              AllOf(HasSubstr("&lt;img"), Not(HasSubstr("<img")), Not(HasSubstr("<script"))));
  EXPECT_THAT(file_content(folder / "out/results.csv"), HasSubstr("'=1+1"));
  EXPECT_THAT(file_content(folder / "out/summary.tex"), HasSubstr("\\textgreater{}\\&\\_\\%"));
  EXPECT_FALSE(std::filesystem::exists(folder / "out/runs/up.1.json"));
  EXPECT_EQ(run_campaign(options).resumed, 4U);
}

TEST_F(Campaign, ShowsItsReportInChromium) {
  if (run_process({"sh", "-c", "command -v chromium"}).status != 0) {
    GTEST_SKIP() << "chromium is not installed";
  }
  add_instance("<img src=x>");
  add_script(std::string(hostile_name), answer(1));
  add_script("honest", answer(2));
  run_campaign(options);
  // The report's own policy forbids scripts, so the probe goes in ahead of it.
  std::string page = file_content(folder / "out/report.html");
  page.insert(page.find("<head>") + 6, R"(<script>addEventListener("load", () => {
    const all = selector => [...document.querySelectorAll(selector)];
    const visible = selector => all(selector).filter(e => e.getBoundingClientRect().width > 5).length;
    document.title = `images ${all("img").length}; outside ${all("[src], [href]").length}` +
      `; curves ${visible(".profile")}; overloads ${visible("details[open] .overload")}` +
      `; named ${all("td").some(e => e.textContent === "<img src=x>")}` +
      `; fits ${document.documentElement.scrollWidth <= innerWidth}`;
  })</script>)");
  std::vector<std::string> words{"chromium",
                                 "--headless",
                                 "--disable-gpu",
                                 "--disable-quic",
                                 "--no-first-run",
                                 "--disable-background-networking",
                                 "--disable-component-update",
                                 "--disable-sync",
                                 "--user-data-dir=" + folder / "profile",
                                 "--dump-dom",
                                 "file://" + folder.write("probed.html", page)};
  if (geteuid() == 0) words.emplace_back("--no-sandbox");
  const std::string dom = run_process(words).out;
  EXPECT_THAT(dom.substr(0, dom.find("<body>")),
              HasSubstr("images 0; outside 0; curves 4; overloads 1; named true; fits true"));
}

}  // namespace
}  // namespace tauplus::testing
