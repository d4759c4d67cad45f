#include "model/option.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

namespace tauplus {
namespace {

std::string as_long_option(const Option& option) {
  std::string text = "--" + option.name;
  std::replace(text.begin(), text.end(), '_', '-');
  if (option.value.empty()) return text;
  if (option.value.find_first_of(" \t()[]{}*?;&|<>$\"'`\\!") == std::string::npos &&
      option.value[0] != '#')
    return text + " " + option.value;
  text += " '";
  for (const char c : option.value) text += c == '\'' ? "'\\''" : std::string(1, c);
  return text + "'";
}

std::atomic<std::string (*)(const Option&)> option_speller{as_long_option};

std::string with_readings(std::string_view doubt, const std::vector<PossibleReading>& readings) {
  std::string text(doubt);
  for (const PossibleReading& reading : readings) {
    text += "\n  if " + reading.description;
    for (std::size_t k = 0; k < reading.options.size(); ++k) {
      text += (k == 0 ? ", use " : " with ") + spell(reading.options[k]);
    }
  }
  return text;
}

}  // namespace

std::string spell(const Option& option) {
  return option_speller.load()(option);
}

void set_option_speller(std::string (*speller)(const Option&)) {
  option_speller = speller;
}

AmbiguousInput::AmbiguousInput(std::string_view file, std::size_t line, std::string_view doubt,
                               std::vector<PossibleReading> possible)
    : Error(file, line, with_readings(doubt, possible)), readings(std::move(possible)) {}

}  // namespace tauplus
