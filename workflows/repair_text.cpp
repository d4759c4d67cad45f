#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdlib>

#include "formats/text/escape.hpp"
#include "workflows/repair.hpp"

namespace tauplus {
namespace {

std::string move_sentence(const Instance& instance, const Move& move) {
  std::string text = "activity " + plain_line(instance.activity(move.activity).id);
  if (!move.from) {
    text += fmt::format(" was missing, and starts at {}", move.to);
  } else if (*move.from == move.to) {
    text += fmt::format(" stays at {}", move.to);
  } else {
    text += fmt::format(" moves from {} to {} ({:+})", *move.from, move.to, move.to - *move.from);
  }
  if (move.to_mode) text += fmt::format(", in mode {}", *move.to_mode);
  if (move.from_mode) text += fmt::format(" instead of {}", *move.from_mode);
  return text;
}

std::string json_number(std::optional<std::int64_t> number) {
  return number ? std::to_string(*number) : "null";
}

}  // namespace

std::string repair_text(const MultiModeInstance& instance, const Repaired& repaired) {
  const Solution& solution = repaired.solution;
  std::string text = plain_line(instance.base().name()) + ": ";
  if (solution.status == Status::infeasible) {
    text += "no repair exists, because the instance has no schedule\n";
    const Explanation why = solution.explanation.value_or(Explanation{});
    for (const std::string& sentence : why.sentences) text += "  " + sentence + "\n";
    return text;
  }
  if (!repaired.makespan)
    return text + "no valid schedule was found in the time, and none was ruled out\n";
  if (repaired.moves.empty())
    return text + fmt::format("nothing has to move, makespan {}\n", *repaired.makespan);
  const char* proof = repaired.least    ? "proved least"
                      : repaired.fewest ? "proved fewest; a smaller shift may exist"
                                        : "not proved least";
  text += fmt::format("repaired by moving {} {} by {} {} in all ({}{}), makespan {}\n",
                      repaired.moved, repaired.moved == 1 ? "activity" : "activities",
                      repaired.shift, repaired.shift == 1 ? "period" : "periods", proof,
                      repaired.least && instance.has_choices() ? " in these modes" : "",
                      *repaired.makespan);
  for (const Move& move : repaired.moves)
    text += "  " + move_sentence(instance.base(), move) + "\n";
  return text;
}

std::string repair_json(const MultiModeInstance& instance, const Repaired& repaired) {
  std::vector<std::string> moves, sentences;
  for (const Move& move : repaired.moves) {
    const std::string modes = move.to_mode ? fmt::format(R"(, "from_mode": {}, "to_mode": {})",
                                                         json_number(move.from_mode), *move.to_mode)
                                           : "";
    moves.push_back(fmt::format(R"({{"activity": {}, "from": {}, "to": {}{}}})",
                                json_id(instance.base().activity(move.activity).id),
                                json_number(move.from), move.to, modes));
  }
  const Explanation why = repaired.solution.explanation.value_or(Explanation{});
  for (const std::string& sentence : why.sentences) sentences.push_back(json_string(sentence));
  return fmt::format(
      R"({{"instance": {}, "status": "{}", "makespan": {}, "moved": {}, "shift": {}, )"
      R"("proved_fewest": {}, "proved_least": {}, "moves": [{}], "explanation": [{}]}})"
      "\n",
      json_string(instance.base().name()), to_string(repaired.solution.status),
      json_number(repaired.makespan), repaired.moved, repaired.shift, repaired.fewest,
      repaired.least, fmt::join(moves, ", "), fmt::join(sentences, ", "));
}

}  // namespace tauplus
