#include "tests/schedules/verdicts.hpp"
#include "tests/support/environment.hpp"

namespace tauplus::testing {
namespace {

/// The optimum's variables, each between `before` and `after`.
std::string optimum_variables(const std::string& before, const std::string& after) {
  std::string text;
  for (const char* name : {"x_1_0", "x_2_0", "x_3_2", "x_4_5", "x_5_2", "x_6_9"})
    text.append(before).append(name).append(after);
  return text;
}

std::string cplex_solution(const std::string& status, int objective, const std::string& variables) {
  return "<CPLEXSolution version=\"1.2\">\n<header objectiveValue=\"" + std::to_string(objective) +
         "\" solutionStatusString=\"" + status + "\"/>\n<variables>\n" + variables +
         "</variables></CPLEXSolution>\n";
}

TEST(MipSolutions, EachSolversFileGivesTheScheduleAndItsStatus) {
  const std::string plain = optimum_variables("", " 1\n");
  const std::string xml = optimum_variables("<variable name=\"", "\" value=\"0.9999999\"/>\n");
  const std::string json = optimum_variables(R"({"VarName": ")", R"(", "X": "1"},)") +
                           R"({"VarName": "makespan", "X": 9}]})";
  const std::vector<std::pair<std::string, Status>> cases{
      {"solution status: optimal solution found\nobjective value: 9\n" +
           optimum_variables("", "   1 \t(obj:0)\n"),
       Status::optimal},
      {"solution status: gap limit reached\nmakespan 11 (obj:1)\n" + plain, Status::feasible},
      {"SCIP Status        : solving was interrupted [time limit reached]\n" + plain,
       Status::feasible},
      {"Non-zeros:  9\nStatus:     INTEGER OPTIMAL\n" +
           optimum_variables("  2 ", "\n    *   1   0   1\n"),
       Status::optimal},
      {"Non-zeros:  9\nStatus:     INTEGER NON-OPTIMAL\n" + optimum_variables("  2 ", " * 1 0 1\n"),
       Status::feasible},
      {"cbc max_0_1.lp solve\nOptimal - objective value 9\n" + optimum_variables(" 1 ", " 1 0\n"),
       Status::optimal},
      {"Model status\nOptimal\nmakespan 9\n" + plain, Status::optimal},
      {"<?xml version=\"1.0\"?>\n" + cplex_solution("integer optimal solution", 9, xml),
       Status::optimal},
      {"<CPLEXSolutions>" + cplex_solution("time limit exceeded", 12, "") +
           cplex_solution("time limit exceeded", 9, xml) + "</CPLEXSolutions>",
       Status::feasible},
      {R"({"SolutionInfo": {"Status": 2, "ObjBound": 9}, "Vars": [)" + json, Status::optimal},
      {R"({"SolutionInfo": {"Status": 2, "ObjBound": 7.5}, "Vars": [)" + json, Status::feasible},
      {R"({"SolutionInfo": {"Status": 9}, "Vars": [)" + json, Status::feasible},
      {"# run 3\n" + std::string(R"({"SolutionInfo": {"Status": 2}, "Vars": [)") + json,
       Status::optimal},
      {"Status: Optimal\n{" + optimum_variables("'", "': 1.0, ") + "'makespan': 9}",
       Status::optimal},
      {"{" + optimum_variables("\"", "\": 1.0, ") + R"("status": "Optimal"})", Status::optimal}};
  for (const auto& [text, status] : cases) {
    EXPECT_EQ(verdict_on(text), "valid 9") << text;
    EXPECT_EQ(read_schedule({"file", text}, house().base()).status, status) << text;
  }
}

TEST(MipSolutions, NoSolutionIsNotAnInvalidOne) {
  const std::string zeros = optimum_variables("  2 ", " * 0 0 1\n");
  for (const std::string& text : std::vector<std::string>{
           "Non-zeros:  9\nStatus:     INTEGER EMPTY\n" + zeros,
           "c Status:     INTEGER EMPTY\ns mip 1 1 n 0\nj 1 0\n",
           "solution status: infeasible\nno solution available\n", "Status: Infeasible\n" + zeros,
           R"({"SolutionInfo": {"Status": 3}})", "This problem is infeasible\n"}) {
    EXPECT_EQ(verdict_on(text), "infeasible") << text;
  }
  for (const std::string& text :
       std::vector<std::string>{"Non-zeros:  9\nStatus:     INTEGER UNDEFINED\n" + zeros,
                                "solution status: time limit reached\nno solution available\n",
                                R"({"SolutionInfo": {"Status": 9, "SolCount": 0}})"}) {
    EXPECT_EQ(verdict_on(text), "unknown") << text;
  }
  EXPECT_THAT(verdict_on("c Status:     INTEGER OPTIMAL\nj 1 9\nj 2 1\n"),
              is_refusal_with("glpsol"));
  EXPECT_THAT(verdict_on("<CPLEXSolution>\n<header"), is_refusal_with("file:2: found damaged XML"));
}

TEST(MipSolutions, LargeMakespansAreRoundedOrOptimalWithinAGap) {
  const MultiModeInstance instance(Instance({.activities = {{"1", 1'000'001}}}));
  EXPECT_EQ(verdict_on("Non-zeros: 2\nStatus:     INTEGER OPTIMAL\n 1 makespan * 1e+06 0 1e+06\n 2 "
                       "x_1_0 * 1 0 1\n",
                       {}, instance),
            "valid 1000001");
  const Verdict verdict =
      check_schedule(instance, {"file", "Model status\nOptimal\nmakespan 1000050\nx_1_0 1\n"});
  EXPECT_TRUE(verdict.report.valid());
  EXPECT_EQ(verdict.status, Status::feasible);
  EXPECT_EQ(verdict.stated.lower_bound, 999'950);
}

TEST(MipSolutions, ModesAndOtherPeoplesModels) {
  EXPECT_EQ(verdict_on("Optimal - objective value 9\nmakespan 9\nx_1_1_0 1\nx_2_2_0 1\nx_3_2_2 "
                       "1\nx_4_1_5 0\nx_4_2_5 1\nx_5_1_2 1\nx_6_1_9 1\n",
                       {}, house_with_modes()),
            "valid 9");
  EXPECT_EQ(verdict_on("x[1,0] 1\nx[2,0] 1\nx[2,1] 0\nx[3,2] 1\nx[4,5] 1\nx[5,2] 1\nx[6,9] 1\n"),
            "valid 9");
  EXPECT_EQ(verdict_on("z_(1,_0) = 1.0\nz_(2,_0) = 1.0\nz_(3,_2) = 1.0\nz_(4,_5) = 1.0\nz_(5,_2) = "
                       "1.0\nz_(6,_9) = 1.0\n"),
            "valid 9");
  EXPECT_EQ(verdict_on(cplex_solution(
                "integer optimal solution", 9,
                R"(<variable name="s_2" value="0"/><variable name="s_3" value="2"/>)"
                R"(<variable name="s_4" value="5"/><variable name="s_5" value="2"/>)")),
            "valid 9");
  const std::string finishes = "x_1_0 1\nx_2_2 1\nx_3_5 1\nx_4_9 1\nx_5_3 1\nx_6_9 1\n";
  EXPECT_THAT(verdict_on(finishes), is_refusal_with("--finishes"));
  EXPECT_EQ(verdict_on(finishes, {.schedule = {.finishes = true}}), "valid 9");
  EXPECT_THAT(verdict_on("y(1,0) 1\ny(2,0) 1\ny(3,0) 1\ny(4,0) 1\ny(5,0) 1\n"),
              is_refusal_with("time-indexed"));
}

}  // namespace
}  // namespace tauplus::testing
