#include "workflows/campaign/command_template.hpp"

#include <fmt/core.h>

#include <optional>

#include "formats/instance/instance_io.hpp"
#include "formats/text/strings.hpp"
#include "formats/text/suggest.hpp"
#include "model/error.hpp"

namespace tauplus::campaign {
namespace {

std::vector<std::string> split_command(std::string_view line) {
  std::vector<std::string> words;
  bool in_word = false;
  char quote = 0;
  for (std::size_t k = 0; k < line.size(); ++k) {
    const char letter = line[k];
    const char next = k + 1 < line.size() ? line[k + 1] : '\0';
    if (quote == 0 && (letter == ' ' || letter == '\t' || letter == '\n')) {
      in_word = false;
      continue;
    }
    if (!in_word) words.emplace_back();
    in_word = true;
    const bool escapable = quote == 0 ? next != 0 : quote == '"' && (next == '"' || next == '\\');
    if (letter == '\\' && escapable) {
      words.back() += line[++k];
    } else if (quote == 0 && (letter == '\'' || letter == '"')) {
      quote = letter;
    } else if (letter == quote) {
      quote = 0;
    } else {
      words.back() += letter;
    }
  }
  if (quote != 0) throw Error(fmt::format("the command opens a {} and does not close it", quote));
  if (words.empty()) throw Error("the command is empty");
  return words;
}

/// Replaces each innermost {NAME} for which `lookup` gives a value. Values are not scanned again.
template <typename Lookup>
std::string replace_placeholders(std::string_view word, const Lookup& lookup) {
  std::string result;
  for (auto close = word.find('}'); close != word.npos; close = word.find('}')) {
    const std::size_t open = word.rfind('{', close);
    const bool shell_variable = open != word.npos && open > 0 && word[open - 1] == '$';
    const std::optional<std::string> value =
        open == word.npos || shell_variable
            ? std::nullopt
            : lookup(std::string(word.substr(open + 1, close - open - 1)));
    result +=
        value ? std::string(word.substr(0, open)) + *value : std::string(word.substr(0, close + 1));
    word.remove_prefix(close + 1);
  }
  return result.append(word);
}

}  // namespace

CommandTemplate::CommandTemplate(std::string_view text, Warnings& warnings)
    : words_(split_command(text)) {
  for (const std::string& word : words_) {
    if (word == ">" || word == "<" || word == "|" || word == "&&" || word == ";" ||
        word == "2>&1") {
      warnings.push_back(fmt::format(
          "no shell runs a solver's command, so '{}' is passed on as an argument", word));
    }
    replace_placeholders(word, [&](const std::string& name) {
      note_placeholder(name);
      return std::optional<std::string>();
    });
  }
}

void CommandTemplate::note_placeholder(const std::string& name) {
  constexpr std::string_view with_format = "instance:";
  if (name == "instance") {
    instance_files_[name] = "json";
  } else if (name.starts_with(with_format)) {
    instance_files_[name] = text::lower(name.substr(with_format.size()));
    parse_instance_format(instance_files_[name]);
  } else if (name == "output") {
    names_output_ = true;
  } else if (name != "seed" && name != "time_limit" && name.size() > 3) {
    if (const auto meant = closest_word(name, {"instance", "output", "seed", "time_limit"})) {
      throw Error(fmt::format("unknown placeholder {{{}}}; did you mean {{{}}}?", name, *meant));
    }
  }
}

std::vector<std::string> CommandTemplate::fill(
    const std::map<std::string, std::string>& values) const {
  std::vector<std::string> filled;
  filled.reserve(words_.size());
  for (const std::string& word : words_) {
    filled.push_back(replace_placeholders(word, [&](const std::string& name) {
      const auto found = values.find(name);
      return found == values.end() ? std::nullopt : std::optional(found->second);
    }));
  }
  return filled;
}

}  // namespace tauplus::campaign
