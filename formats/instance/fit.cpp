#include "formats/instance/fit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "formats/distance_table.hpp"
#include "formats/export/time_windows.hpp"
#include "formats/instance/classic_writers.hpp"
#include "formats/instance/dummies.hpp"
#include "formats/text/escape.hpp"
#include "model/error.hpp"
#include "model/option.hpp"

namespace tauplus::writing {
namespace {

/// These formats spell out every request and period, however few of them differ.
constexpr Work most_table_cells = 100'000'000;

/// The first id, if the ids count up from 0 or from 1.
std::optional<std::int64_t> counted_from(const Instance& instance) {
  const std::int64_t first = instance.activity(0).id == "0" ? 0 : 1;
  for (std::size_t j = 0; j < instance.size(); ++j) {
    if (integer_id(instance.activity(j).id) != first + static_cast<std::int64_t>(j)) {
      return std::nullopt;
    }
  }
  return first;
}

class Fitter {
 public:
  Fitter(const InstanceView& instance, const Abilities& format, const WriteOptions& options)
      : instance_(instance),
        base_(instance.base()),
        format_(format),
        options_(options),
        first_id_(counted_from(base_)) {}

  MultiModeInstance fit(Warnings& warnings) {
    refuse_losses();
    const bool add = settle_dummies();
    const std::int64_t becomes = format_.first_number + (add ? 1 : 0);
    if (first_id_ != becomes) {
      notes_.push_back(fmt::format("the activities are numbered in order: {} becomes {}",
                                   excerpt(base_.activity(0).id), becomes));
    }
    if (format_.time_lags && !instance_.is_plain()) {
      notes_.emplace_back(
          "modes and budgets are written as ProGen/max has them; psplib reads neither");
    }
    note_lost_labels();
    MultiModeInstance fitted = add ? with_dummies(instance_) : instance_.parts().assemble();
    if (base_.resources().empty() && instance_.budgets().empty() && !options_.bare) {
      notes_.emplace_back("a resource that nothing uses is added, since other programs need one");
      InstanceParts parts = InstanceView(fitted).parts();
      parts.data.resources.push_back({"R1", 1});
      fitted = std::move(parts).assemble();
    }
    for (const std::string& note : notes_) {
      warnings.push_back(fmt::format("in {}, {}", format_.extension, note));
    }
    return fitted;
  }

 private:
  void refuse_losses() {
    if (!format_.profiles) find_varying_profiles();
    if (!format_.modes) find_modes();
    if (!format_.time_lags || options_.bare) find_windows();
    format_.time_lags ? find_unwritable_distances() : find_time_lags();
    settle_horizon();
    if (!first_id_ && !options_.renumber) {
      lost_.push_back(fmt::format(
          "ids other than 1, 2, 3, ... in order ({} numbers the activities)", spell({"renumber"})));
    }
    if (table_cells() > most_table_cells) {
      lost_.push_back(fmt::format(
          "tables past the limit of {} numbers, one for each resource and {}",
          static_cast<std::int64_t>(most_table_cells), format_.profiles ? "period" : "activity"));
    }
    if (lost_.empty()) return;
    throw Error(plain_line(fmt::format("{} cannot hold {}. JSON and YAML hold everything",
                                       format_.extension, fmt::join(lost_, "; "))));
  }

  /// Both name the first part that has the feature, if one has.
  template <typename Test>
  void lose_activities(std::string_view feature, const Test& has_it, std::string_view remedy = {}) {
    for (std::size_t j = 0; j < instance_.size(); ++j) {
      if (!has_it(j)) continue;
      lost_.push_back(fmt::format("{} (activity {}{})", feature, base_.activity(j).id, remedy));
      return;
    }
  }

  template <typename Links, typename Test>
  void lose_lags(std::string_view feature, const Links& links, const Test& has_it) {
    const auto link = std::find_if(links.begin(), links.end(), has_it);
    if (link == links.end()) return;
    lost_.push_back(fmt::format("{} (from {} to {})", feature, base_.activity(link->from).id,
                                base_.activity(link->to).id));
  }

  void find_varying_profiles() {
    for (const Resource& resource : base_.resources()) {
      if (resource.capacity.is_constant()) continue;
      lost_.push_back(fmt::format("capacities that vary over time ({})", resource.name));
      break;
    }
    lose_activities("requests that vary over time", [&](std::size_t j) {
      for (std::size_t m = 0; m < instance_.mode_count(j); ++m) {
        for (const Request& need : instance_.requests(j, m)) {
          if (!need.amount.is_constant()) return true;
        }
      }
      return false;
    });
  }

  void find_modes() {
    lose_activities(
        "modes", [&](std::size_t j) { return instance_.mode_count(j) > 1; },
        fmt::format("; .mm holds them, and {} chooses one for each", spell({"modes", "RULE"})));
    if (instance_.budgets().empty()) return;
    lost_.push_back(fmt::format("budgets ({})", instance_.budgets()[0].name));
  }

  void find_windows() {
    lose_activities("release dates", [&](std::size_t j) { return base_.activity(j).release > 0; });
    lose_activities("deadlines",
                    [&](std::size_t j) { return base_.activity(j).deadline.has_value(); });
  }

  /// A lag of any type fits if it amounts to plain precedence.
  void find_time_lags() {
    if (is_plain_precedence(instance_)) return;
    const auto says_more = [&](const Lag& lag) {
      bool more = false;
      instance_.for_each_distance(lag, [&](const ModeDistance& arc) {
        more |= !arc.within && arc.length != instance_.duration(arc.from, arc.from_mode);
      });
      return more;
    };
    const std::vector<Lag>& lags = instance_.lags();
    for (const LagType type : {LagType::finish_start, LagType::start_start, LagType::finish_finish,
                               LagType::start_finish}) {
      lose_lags(fmt::format("{} lags", type == LagType::finish_start ? "after" : to_string(type)),
                lags, [&](const Lag& lag) { return lag.type == type && says_more(lag); });
    }
    lose_lags("within lags", lags, [](const Lag& lag) { return lag.within.has_value(); });
    lose_lags("lags that depend on modes", lags,
              [](const Lag& lag) { return lag.from_mode != 0 || lag.to_mode != 0; });
  }

  void find_unwritable_distances() {
    const DistanceTable table(instance_);
    lose_lags("lags that hold in some modes only", table.arcs(), [&](const auto& arc) {
      return std::ranges::min(table.lengths(arc)) == DistanceTable::unbound;
    });
    lose_lags(
        "lags whose arc would pass the limit of times", instance_.lags(), [&](const Lag& lag) {
          bool passes = false;
          instance_.for_each_distance(lag, [&](const ModeDistance& arc) {
            passes |= std::abs(arc.length - instance_.duration(arc.from, arc.from_mode)) > max_time;
          });
          return passes;
        });
  }

  /// A horizon that leaves room for everything in a row, as PSPLIB's does, excludes no best
  /// schedule. So it may go, or stand in where the format needs one.
  void settle_horizon() {
    const auto horizon = base_.horizon();
    if (format_.horizon == horizon.has_value()) return;
    const Time sufficient = sufficient_horizon(instance_);
    if (!horizon) {
      notes_.push_back(fmt::format(
          sufficient > max_time
              ? fmt::runtime("the horizon is written as ?, as {0} passes the limit; {1} sets one")
              : fmt::runtime("the horizon is written as {0}, which rules out no optimal schedule"),
          sufficient, spell({"horizon", "N"})));
    } else if (*horizon >= sufficient) {
      notes_.push_back(
          fmt::format("the horizon {} is left out; it rules out no optimal schedule", *horizon));
    } else {
      lost_.push_back(
          fmt::format("the horizon {} ({} leaves it out)", *horizon, spell({"drop_horizon"})));
    }
  }

  Work table_cells() const {
    Work rows = format_.profiles ? smt_periods(instance_) : 1;
    for (std::size_t j = 0; j < instance_.size(); ++j) {
      rows += format_.profiles ? instance_.duration(j, 0) : Work{instance_.mode_count(j)};
    }
    return rows * static_cast<Work>(base_.resources().size() + instance_.budgets().size());
  }

  /// Whether to add a source and a sink.
  bool settle_dummies() {
    using Dummies = Abilities::Dummies;
    if (base_.has_windows()) {
      notes_.emplace_back(
          "a source and a sink are added, and time windows become lags with the source, which must "
          "start at 0; OR-Tools' parser drops the delays on a source's arcs");
      return true;
    }
    const bool wanted = options_.add_dummies || format_.dummies == Dummies::required;
    if (!wanted && format_.dummies == Dummies::optional) return false;
    // A .sch file cannot so much as be read without them.
    if (options_.bare && (format_.first_number == 1 || has_idle_ends(instance_))) return false;
    if (has_source_and_sink(instance_)) return false;
    const std::string_view flaw =
        "the first and the last activity do not just start and end the project";
    if (!wanted) {
      notes_.push_back(fmt::format("{}, as other programs assume; {} adds a source and a sink",
                                   flaw, spell({"add_dummies"})));
    } else if (has_idle_ends(instance_)) {
      notes_.push_back(fmt::format("a source and a sink are added, since {}", flaw));
    } else {
      notes_.emplace_back("a source and a sink are added");
    }
    return wanted;
  }

  void note_lost_labels() {
    const auto named = [](const Activity& activity) { return !activity.name.empty(); };
    if (std::ranges::any_of(base_.activities(), named)) {
      notes_.emplace_back("the activities' names are left out");
    }
    const auto note_names = [&](const auto& parts, std::string_view kind, char letter) {
      for (std::size_t k = 0; k < parts.size(); ++k) {
        if (parts[k].name == fmt::format("{}{}", letter, k + 1)) continue;
        notes_.push_back(fmt::format("the {0}' names become {1}1, {1}2 and so on", kind, letter));
        return;
      }
    };
    note_names(base_.resources(), "resources", 'R');
    note_names(instance_.budgets(), "budgets", 'N');
    if (!base_.data().meta.empty()) notes_.emplace_back("meta is left out");
  }

  const InstanceView& instance_;
  const Instance& base_;
  const Abilities& format_;
  const WriteOptions& options_;
  std::optional<std::int64_t> first_id_;
  /// What the format cannot hold, and what changes without harm.
  std::vector<std::string> lost_, notes_;
};

}  // namespace

MultiModeInstance fit_to_format(const InstanceView& instance, const Abilities& format,
                                const WriteOptions& options, Warnings& warnings) {
  return Fitter(instance, format, options).fit(warnings);
}

}  // namespace tauplus::writing
