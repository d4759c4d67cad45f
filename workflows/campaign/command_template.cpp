#include "workflows/campaign/command_template.hpp"

#include <fmt/format.h>

#include <algorithm>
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
    if (letter == '\\' && quote != '\'' &&
        (next == '\n' || line.substr(k + 1).starts_with("\r\n"))) {
      k = line.find('\n', k);
      continue;
    }
    if (quote == 0 && (letter == ' ' || letter == '\t' || letter == '\n' || letter == '\r')) {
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

/// Unlike JSON, a shell's list or a block of awk with spaces in it.
bool looks_like_placeholder(std::string_view name) {
  const auto in_name = [](char letter) {
    return text::is_letter(letter) || text::is_digit(letter) || letter == '_' || letter == '-' ||
           letter == ':' || letter == '.';
  };
  return !name.empty() && text::is_letter(name[0]) && std::ranges::all_of(name, in_name);
}

bool is_placeholder(std::string_view name) {
  return name == "instance" || name.starts_with("instance:") || name == "output" ||
         name == "seed" || name == "time_limit";
}

/// Replaces each innermost {NAME} for which `lookup` gives a value. Values are not scanned again.
/// Doubled braces around any other name become single ones.
template <typename Lookup>
std::string replace_placeholders(std::string_view word, const Lookup& lookup) {
  std::string result;
  for (auto close = word.find('}'); close != word.npos; close = word.find('}')) {
    const std::size_t open = word.rfind('{', close);
    const bool shell_variable = open != word.npos && open > 0 && word[open - 1] == '$';
    const std::string name(open == word.npos ? "" : word.substr(open + 1, close - open - 1));
    if (looks_like_placeholder(name) && !is_placeholder(name) && open > 0 &&
        word[open - 1] == '{' && word.substr(close).starts_with("}}")) {
      result += fmt::format("{}{}}}", word.substr(0, open), name);
      word.remove_prefix(close + 2);
      continue;
    }
    const std::optional<std::string> value =
        name.empty() || shell_variable ? std::nullopt : lookup(name);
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
  } else if (!is_placeholder(name) && looks_like_placeholder(name) && unknown_.empty()) {
    unknown_ = name;
  }
}

void CommandTemplate::require_known_placeholders() const {
  if (unknown_.empty()) return;
  const auto meant = closest_word(unknown_, {"instance", "output", "seed", "time_limit"});
  throw Error(fmt::format(
      "unknown placeholder {{{0}}}; {1} To pass the braces on, write {{{{{0}}}}}", unknown_,
      meant ? fmt::format("did you mean {{{}}}?", *meant)
            : "expected {instance}, {instance:FORMAT}, {output}, {seed} or {time_limit}."));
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
