// Families are published with the hashes of these files: the JSON's bytes must never change.

#include "formats/instance/native_writer.hpp"

#include <algorithm>
#include <vector>

#include "formats/text/escape.hpp"
#include "formats/text/output.hpp"
#include "formats/text/strings.hpp"
#include "formats/yaml_numbers.hpp"

namespace tauplus::writing {
namespace {

/// Whether every version of YAML takes the word for a string without its quotes.
bool is_plain_yaml_word(std::string_view word) {
  const auto plain = [](char c) {
    return text::is_letter(c) || text::is_digit(c) || c == '_' || c == '-';
  };
  if (word.empty() || !text::is_letter(word[0]) || !std::all_of(word.begin(), word.end(), plain)) {
    return false;
  }
  constexpr std::array<std::string_view, 9> keywords{"true", "false", "null", "yes", "no",
                                                     "on",   "off",   "y",    "n"};
  return std::find(keywords.begin(), keywords.end(), text::lower(word)) == keywords.end();
}

bool needs_version_2(const InstanceView& instance) {
  const auto typed = [](const Lag& lag) { return lag.type != LagType::finish_start; };
  return !instance.is_plain() || instance.base().has_windows() ||
         std::any_of(instance.lags().begin(), instance.lags().end(), typed);
}

/// Writes a line for each resource, mode and lag. YAML is the same without most punctuation.
class NativeWriter {
 public:
  NativeWriter(const InstanceView& instance, bool yaml) : instance_(instance), yaml_(yaml) {
    for (const Resource& resource : instance.resources()) names_.push_back(quoted(resource.name));
    ids_.reserve(instance.size());
    for (const Activity& activity : instance.base().activities()) {
      // Many JSON readers hold numbers as doubles.
      const bool number = activity.id.size() <= 15 && integer_id(activity.id);
      ids_.push_back(number ? activity.id : quoted(activity.id));
    }
  }

  std::string write() {
    key(yaml_ ? "" : "{\n  ", "format") << quoted("tauplus-instance");
    top_key("version") << (needs_version_2(instance_) ? 2 : 1);
    top_key("name") << quoted(instance_.base().name());
    if (const auto horizon = instance_.base().horizon()) top_key("horizon") << *horizon;
    list("resources", names_.size(), &NativeWriter::resource);
    if (const std::size_t size = instance_.budgets().size())
      list("budgets", size, &NativeWriter::budget);
    list("activities", ids_.size(), &NativeWriter::activity);
    list("lags", instance_.lags().size(), &NativeWriter::lag);
    const std::string& meta = instance_.base().data().meta;
    if (!meta.empty()) top_key("meta") << (yaml_ ? with_yaml_numbers(meta) : meta);
    out_ << (yaml_ ? "\n" : "\n}\n");
    return out_.take();
  }

 private:
  std::string quoted(const std::string& word) const {
    return yaml_ && is_plain_yaml_word(word) ? word : json_string(word);
  }

  Output& key(std::string_view before, std::string_view name) {
    if (yaml_) return out_ << before << name << ": ";
    return out_ << before << '"' << name << "\": ";
  }

  Output& top_key(std::string_view name) { return key(yaml_ ? "\n" : ",\n  ", name); }

  void list(std::string_view name, std::size_t size, void (NativeWriter::*item)(std::size_t)) {
    top_key(name) << (size == 0 ? "[]" : yaml_ ? "" : "[");
    if (size == 0) return;
    if (yaml_) out_.text().pop_back();
    for (std::size_t k = 0; k < size; ++k) {
      out_ << (yaml_ ? "\n  - " : k == 0 ? "\n    " : ",\n    ");
      (this->*item)(k);
      out_ << '}';
    }
    if (!yaml_) out_ << "\n  ]";
  }

  void steps(const Profile& profile) {
    if (profile.is_constant()) {
      out_ << profile.at(0);
      return;
    }
    for (const Profile::Step& step : profile.steps()) {
      out_ << (step.from == 0 ? "[[" : ", [") << step.from << ", " << step.value << ']';
    }
    out_ << ']';
  }

  /// A value for each period reads best, unless the activity is long and changes seldom.
  void request(const Profile& profile, Time duration) {
    const Time longest = std::max<Time>(16, 3 * static_cast<Time>(profile.steps().size()));
    if (profile.is_constant() || duration > longest) return steps(profile);
    profile.for_each_run(duration, [&](Time begin, Time end, Amount value) {
      for (Time period = begin; period < end; ++period) out_ << (period == 0 ? "[" : ", ") << value;
    });
    out_ << ']';
  }

  void resource(std::size_t r) {
    key("{", "name") << names_[r];
    key(", ", "capacity");
    steps(instance_.resources()[r].capacity);
  }

  void budget(std::size_t b) {
    key("{", "name") << quoted(instance_.budgets()[b].name);
    key(", ", "limit") << instance_.budgets()[b].limit;
  }

  void requests(std::size_t j, std::size_t mode) {
    const std::vector<Request>& needs = instance_.requests(j, mode);
    if (needs.empty()) return;
    key(", ", "requests");
    for (const Request& need : needs) {
      out_ << (&need == needs.data() ? "{" : ", ") << names_[need.resource] << ": ";
      request(need.amount, instance_.duration(j, mode));
    }
    out_ << '}';
  }

  void consumption(std::size_t j, std::size_t mode) {
    const std::span<const Amount> used = instance_.consumption(j, mode);
    bool any = false;
    for (std::size_t b = 0; b < used.size(); ++b) {
      if (used[b] == 0) continue;
      (any ? out_ << ", " : key(", ", "consumption") << '{')
          << quoted(instance_.budgets()[b].name) << ": " << used[b];
      any = true;
    }
    if (any) out_ << '}';
  }

  void activity(std::size_t j) {
    const Activity& entry = instance_.base().activity(j);
    const std::size_t modes = instance_.mode_count(j);
    key("{", "id") << ids_[j];
    if (modes == 1) key(", ", "duration") << entry.duration;
    if (!entry.name.empty()) key(", ", "name") << quoted(entry.name);
    if (entry.release != 0) key(", ", "release") << entry.release;
    if (entry.deadline) key(", ", "deadline") << *entry.deadline;
    if (modes > 1) key(", ", "modes");
    for (std::size_t m = 0; m < modes; ++m) {
      if (modes > 1)
        key(m == 0 ? "[\n      {" : "},\n      {", "duration") << instance_.duration(j, m);
      requests(j, m);
      consumption(j, m);
    }
    if (modes > 1) out_ << "}]";
  }

  void lag(std::size_t k) {
    const Lag& entry = instance_.lags()[k];
    key("{", "from") << ids_[entry.from];
    key(", ", "to") << ids_[entry.to];
    if (entry.type != LagType::finish_start) {
      key(", ", "type") << quoted(std::string(to_string(entry.type)));
    }
    if (entry.after != 0) key(", ", "after") << entry.after;
    if (entry.within) key(", ", "within") << *entry.within;
    if (entry.from_mode != 0) key(", ", "from_mode") << entry.from_mode;
    if (entry.to_mode != 0) key(", ", "to_mode") << entry.to_mode;
  }

  const InstanceView& instance_;
  bool yaml_;
  std::vector<std::string> names_, ids_;
  Output out_;
};

}  // namespace

std::string write_json(const InstanceView& instance) {
  return NativeWriter(instance, false).write();
}

std::string write_yaml(const InstanceView& instance) {
  return NativeWriter(instance, true).write();
}

}  // namespace tauplus::writing
