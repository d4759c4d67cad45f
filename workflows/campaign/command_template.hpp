#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/source.hpp"

namespace tauplus::campaign {

/// A command line with the placeholders {instance}, {instance:FORMAT}, {output}, {seed} and
/// {time_limit}. It is split into words before they are filled in, and no shell ever sees it, so a
/// file name stays one argument whatever it holds.
class CommandTemplate {
 public:
  /// Splits at spaces; quotes and backslashes work as in a shell. Throws Error on an open quote
  /// or an unknown format.
  CommandTemplate(std::string_view text, Warnings& warnings);

  /// Throws Error on a name in braces that is no placeholder.
  void require_known_placeholders() const;

  const std::vector<std::string>& words() const { return words_; }
  /// The extension of the file that each instance placeholder stands for, by placeholder.
  const std::map<std::string, std::string>& instance_files() const { return instance_files_; }
  /// Without {output}, the schedule is what the program prints.
  bool names_output() const { return names_output_; }

  /// `values` is by placeholder, without braces. Other text in braces stays as it is.
  std::vector<std::string> fill(const std::map<std::string, std::string>& values) const;

 private:
  void note_placeholder(const std::string& name);

  std::vector<std::string> words_;
  std::map<std::string, std::string> instance_files_;
  std::string unknown_;
  bool names_output_ = false;
};

}  // namespace tauplus::campaign
