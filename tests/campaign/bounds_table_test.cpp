#include "formats/bounds_table.hpp"

#include "tests/campaign/campaign_fixture.hpp"

namespace tauplus::testing {
namespace {

/// "LOWER-UPPER", "infeasible" or "no row" for each file.
std::vector<std::string> bounds_in(const std::string& name, const std::string& text,
                                   const std::vector<std::filesystem::path>& files) {
  const auto cell = [](std::optional<Time> bound) { return bound ? std::to_string(*bound) : ""; };
  std::vector<std::string> found;
  for (const auto& bounds : published_bounds(read_bounds_table({name, text}), files)) {
    found.push_back(!bounds              ? "no row"
                    : bounds->infeasible ? "infeasible"
                                         : cell(bounds->lower) + "-" + cell(bounds->upper));
  }
  return found;
}

TEST(BoundsTables, ReadsEachLayoutOfPsplib) {
  const std::vector<std::filesystem::path> files{"j301_1.sm", "j3011_1.sm"};
  EXPECT_THAT(bounds_in("saved.txt",
                        "Instance Set : j30\nType : sm\n=====\nParamter Instance Makespan "
                        "CPU-Time[sec.]\n-----\n1\t1\t43\t0.30\n11  1  16384  0.00\n",
                        files),
              ElementsAre("-43", "infeasible"));
  EXPECT_THAT(bounds_in("j30hrs.sm",
                        "Par  Inst  Makespan  Date       Author\n====\n"
                        "  1  1  43 Mon Jan 1 10:00:00 2001 A. Name, B. Name\n",
                        files),
              ElementsAre("-43", "no row"));
  EXPECT_THAT(bounds_in("bounds",
                        "Each instance has an upper bound (UB), and a name\n\n"
                        "Par  Inst    UB   LB     Author LB\n===\n"
                        " 1  1  43  43  *  Someone\n 11  1  54  50   Someone & Other\n===\n",
                        files),
              ElementsAre("43-43", "50-54"));
  EXPECT_THAT(bounds_in("j30lb.sm", "Par  Inst  LB   Author LB\n1 1 40\n11 1 50* Someone\n", files),
              ElementsAre("40-", "50-"));
}

TEST(BoundsTables, GivesNoBoundsToAnotherSet) {
  const std::string table = "Par Inst Makespan\n1 1 43\n11 1 54\n";
  EXPECT_THAT(bounds_in("j30opt.sm", table, {"j601_1.sm", "j301_1.mm", "J301_1.RCP"}),
              ElementsAre("no row", "no row", "-43"));
  EXPECT_THAT(error_of([&] { bounds_in("table", table, {"c1511_1.sm"}); }),
              HasSubstr("'c15' or 'c151'"));
}

TEST(BoundsTables, ReadsOtherHeadingsAndSeparators) {
  for (const char* table :
       {"instance,upper\na,7\nb,9\n",
        "# from the 3\" disk\nFile;Best known (days)\nA.SM;7,0\nb.sm;9\n",
        ("Results, by instance\n\n| Problem | UB | optimal |\n|---|---|---|\n"
         "| a | 7 | yes |\n| b | 9 | no |\n"),
        "name   critical path   Upper bound\nset/a.sm   3   7\nset/b.sm   4   9\nmean 8.5\n",
        "# instance makespan\na\u00a07\nb 9\n",
        "instance,solver,makespan\na,x,8\na,y,7\nb,x,9\nb,y,\n",
        "ID;Type;Value;Time\n1;heuristic;7;0\n2;heuristic;9;0\n",
        "1;heuristic;7;0\n2;heuristic;9;0\n"}) {
    EXPECT_THAT(bounds_in("t", table, {"a.sm", "b.sm"}), ElementsAre("-7", "-9")) << table;
  }
  EXPECT_THAT(bounds_in("t", "problem,optimum\na.sch,unsat\nb.sch,5..9\n", {"a.sch", "b.sch"}),
              ElementsAre("infeasible", "5-9"));
}

TEST(BoundsTables, RefusesWhatItWouldHaveToGuess) {
  const auto error = [](const char* table) {
    return error_of([&] { bounds_in("t", table, {"a.sm", "b.sm"}); });
  };
  EXPECT_THAT(error("a,7\nb,9\n"), HasSubstr("expected a table of bounds"));
  EXPECT_THAT(error("instance;upper\na;7\nb;1,200\n"), HasSubstr("t:3: found '1,200'"));
  EXPECT_THAT(error("id,upper\n1,7\n2,9\n3,4\n"), HasSubstr("the folder has 2 instances"));
}

}  // namespace
}  // namespace tauplus::testing
