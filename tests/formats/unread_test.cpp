#include <fmt/format.h>

#include <array>

#include "model/lag_network.hpp"
#include "model/option.hpp"
#include "model/support/random.hpp"
#include "tests/formats/helpers.hpp"

/// What a task table holds is read, or refused, or is a plain note.
namespace tauplus::testing {
namespace {

Instance tasks_in(const std::string& text, const ReadOptions& options = {}) {
  Warnings warnings, doubts;
  return read_any_instance(decode_source("tasks", text), warnings, options, doubts).base();
}

/// The options of the first remedy that the refusal offers, and of the last.
std::pair<ReadOptions, ReadOptions> remedies_for(const std::string& text) {
  const auto options_of = [](const PossibleReading& remedy) {
    ReadOptions options;
    for (const Option& option : remedy.options) options.add_column(option.value);
    return options;
  };
  try {
    tasks_in(text);
  } catch (const AmbiguousInput& doubt) {
    return {options_of(doubt.readings.front()), options_of(doubt.readings.back())};
  }
  ADD_FAILURE() << "not refused: " << text;
  return {};
}

TEST(UnreadColumns, AreRefusedWithRemediesThatWork) {
  const std::vector<std::pair<std::string, Time>> cases{
      {"ID,Duration,Waits for\na,3,\nb,2,a\n", 5},
      {"ID,Duration,\n1,3,\n2,2,1\n", 5},
      {"ID,Duration,Prev ID\n1,3,\n2,2,1SS+2\n", 4},
      {"ID,Duration,Predecessors,Also\na,3,,\nb,1,,\nc,2,b,a\n", 5},
      {"ID,Duration,Predecessors,Wait\na,3,,\nb,0,a,2 days\n", 5},
      {"ID,Duration,Predecessors,Earliest start\na,3,,2\n", 5}};
  for (const auto& [text, length] : cases) {
    const auto [reading, ignoring] = remedies_for(text);
    EXPECT_EQ(critical_path(tasks_in(text, reading)), length) << text;
    EXPECT_EQ(critical_path(tasks_in(text, ignoring)), 3) << text;
  }
  const std::string staff = "ID,Duration,Staff\na,3,2 masons\nb,2,1 mason\n";
  ReadOptions options = remedies_for(staff).first;
  options.add_capacity("masons=2");
  EXPECT_THAT(tasks_in(staff, options).activity(0).requests, ElementsAre(Request{0, 2}));
}

TEST(UnreadColumns, ThatAreNotesStayWarnings) {
  for (const char* text :
       {"ID,Duration,Predecessors,Owner,Status,Priority,Notes\n1,3,,Ann,Done,2,see "
        "2\n2,2,1,Bob,Open,1,\n",
        "ID,Duration,Predecessors,ES,EF,LS,LF\n1,3,,0,3,0,3\n2,2,1,3,5,3,5\n",
        "ID,Duration,Predecessors,Constraint Type,Work\n1,3,,As Soon As Possible,24 hrs\n2,2,1,,8 "
        "hrs\n",
        "ID,Duration,Predecessor Details,Predecessors,Successors\nA,3,,,B\nB,4,A: SS 1,A,\n"}) {
    EXPECT_EQ(critical_path(tasks_in(text)), 5) << text;
  }
}

TEST(UnreadRows, ThatStateLinksOrLimitsAreRefused) {
  const std::string linked = "Task,Duration,Predecessors\nA,1,\nB,2,A\nC,3,B\n";
  for (const std::string& text :
       {linked + "C must finish before A\n", linked + "Project deadline,5,\n",
        linked + "Yhteensä,6,\n", std::string("Task,Duration\n1-2,3\n2-3,4\n"),
        std::string("ID,Name,Duration\nA,Dig,3\nB,Pour after A,4\n"),
        std::string("Task,Duration,Notes\nA,3,\nB,4,only once A is done\n"),
        std::string("Task,Duration,A,B\nA,3,,\nB,4,x,\n")}) {
    EXPECT_THROW(tasks_in(text), AmbiguousInput) << text;
  }
  for (const char* total :
       {"Total weeks,6,\n", "Total working days,6,\n", "B comes before lunch\n"})
    EXPECT_EQ(tasks_in(linked + total).size(), 3) << total;
}

TEST(TaskColumns, CanBeNamedByTheUser) {
  const std::string text = "Was;Wie lange;Wonach;Art;Abstand\na;3;;;\nb;4;a;Start to start;1\n";
  EXPECT_THAT(refusal(text), HasSubstr("--column id=HEADING"));
  ReadOptions options;
  for (const char* setting : {"id=Was", "duration=wie lange", "predecessors=Wonach", "lag=Abstand"})
    options.add_column(setting);
  EXPECT_THAT(tasks_in(text, options).lags(), ElementsAre(Lag{0, 1, 1, {}, LagType::start_start}));
  EXPECT_THAT(error_of([&] { options.add_column("id=Art"); }), HasSubstr("contradicts"));
  EXPECT_THAT(error_of([&] { options.add_column("owner=Art"); }), HasSubstr("one of the roles"));
  options.add_column("ignore=Kosten");
  EXPECT_THAT(error_of([&] { tasks_in(text, options); }), HasSubstr("found no column 'Kosten'"));
}

TEST(TaskColumns, AreKnownInOtherLanguagesAndShapes) {
  for (const char* text :
       {"Ид.;Название задачи;Длительность;Предшественники\n1;А;3 дня;\n2;Б;2 дня;1ОН+1 день\n",
        "ID;Nome attività;Durata;Predecessori\n1;A;3 g;\n2;B;2 g;1FI+1 g\n",
        "Task  Predecessors  Duration\nA                   4\nB     A             2\n",
        "ID,Duration,Predecessor 1,Predecessor 2\n1,4,,\n2,1,,\n3,2,2,1\n",
        "Name,Duration,Predecessors\nA,1,\n,,\nB,4,\nC,2,3\n",
        "ID,Duration,Predecessors\n1,4,\n2,2,1\nYhteensä,6,1\n"}) {
    EXPECT_EQ(critical_path(tasks_in(text)), 6) << text;
  }
  EXPECT_THAT(tasks_in("Task,Duration,Crew\nA,3,2\n\nResource,Capacity\nCrew,3\n").resources(),
              ElementsAre(Resource{"Crew", 3}));
}

TEST(TaskIds, WithALineBreakAreRefusedByName) {
  EXPECT_THAT(refusal("id,duration\n\"a\nb\",1\n"), HasSubstr(R"(shed:2: found the id "a\nb")"));
  EXPECT_THAT(refusal(R"({"activities": [{"id": "a\u0000", "duration": 1}]})"),
              HasSubstr(R"(found the id "a\u0000")"));
}

/// A chain of tasks, whose links from the task `hidden` on are disguised.
std::string disguised_chain(const std::vector<Time>& durations, Random& random) {
  constexpr std::array<const char*, 8> headings{"Waits for", "Notes", "Po czym", "Start after",
                                                "Prev ID",   "",      "(*)Deps", "Status"};
  const bool numbered = random.chance(0.5);
  const auto id = [&](std::size_t j) { return fmt::format("{}{}", numbered ? "" : "t", j + 1); };
  const std::size_t hidden = 1 + random.below(durations.size() - 1);
  const std::size_t disguise = random.below(5);
  std::string rows, block;
  for (std::size_t j = 0; j < durations.size(); ++j) {
    const std::string before = j == 0 ? "" : id(j - 1);
    if (j < hidden) {
      rows += fmt::format("{},{},{},\n", id(j), durations[j], before);
    } else if (disguise < 2) {
      rows += fmt::format("{},{},,{}{}\n", id(j), durations[j], disguise == 0 ? "" : ",", before);
    } else if (disguise == 2) {
      rows += fmt::format("{};{};{}\n", id(j), durations[j], before);
    } else {
      rows += fmt::format("{},{},,\n", id(j), durations[j]);
      block += fmt::format("{},{}\n", before, id(j));
    }
  }
  std::string plan = fmt::format("ID,Duration,Predecessors,{}\n{}",
                                 headings.at(random.below(headings.size())), rows);
  if (block.empty()) return plan;
  return disguise == 3 ? plan + "\nFrom,To\n" + block : "From,To\n" + block + "\n" + plan;
}

TEST(DisguisedLinks, NeverShortenAProject) {
  Random random(1);
  int refused = 0;
  for (int round = 0; round < 2000; ++round) {
    std::vector<Time> durations(2 + random.below(8));
    Time length = 0;
    for (Time& duration : durations) length += duration = random.between(1, 9);
    const std::string text = disguised_chain(durations, random);
    try {
      EXPECT_EQ(critical_path(tasks_in(text)), length) << text;
    } catch (const Error&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 0);
}

}  // namespace
}  // namespace tauplus::testing
