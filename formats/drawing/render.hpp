#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "model/instance.hpp"
#include "model/multi_mode.hpp"
#include "model/schedule.hpp"
#include "model/stated_schedule.hpp"

namespace tauplus {

enum class View { network, gantt };
/// `html` is one interactive page, with the network and, given a schedule, the Gantt chart.
enum class PictureFormat { dot, svg, png, pdf, html };
/// By default each activity has a row of its own while that fits a page.
enum class GanttRows { automatic, each, packed };
/// By default a network has the arcs that can be told apart, and a Gantt chart the broken lags.
/// Tight in a network is the lag that bounds an activity's earliest start, and in a Gantt chart one
/// that the schedule meets without slack.
enum class ShownLags { automatic, all, tight };

/// All throw Error, with the choices, on an unknown name. A format may be an extension: ".SVG".
View parse_view(std::string_view name);
PictureFormat parse_picture_format(std::string_view name);
GanttRows parse_gantt_rows(std::string_view name);
ShownLags parse_shown_lags(std::string_view name);
/// Pixels, at 96 to the inch, from "900", "170mm", "17cm", "6.5in" or "345pt".
double parse_length(std::string_view length);

struct RenderOptions {
  View view = View::network;
  PictureFormat format = PictureFormat::svg;

  /// The schedule to show, valid or not: either plain starts, or what a file states, which may
  /// leave activities out. The Gantt view needs one.
  std::optional<Starts> starts;
  std::optional<StatedSchedule> schedule;
  /// Parts of this instance to highlight as those that cannot hold together.
  std::optional<Explanation> explanation;

  /// Activities of duration 0 that nothing precedes or nothing follows.
  bool hide_dummies = false;
  /// Plain arcs that other lags imply.
  bool hide_redundant = false;
  /// Only the activity with this id and those at most `radius` lags away, in either direction.
  std::optional<std::string> around;
  std::size_t radius = 1;
  /// The heading and the sentences below the legend, which a paper puts in its own caption.
  bool hide_text = false;
  /// The modes that go with `starts`; by default the first.
  ModeChoice modes = {};

  /// The stretch of time that a Gantt chart shows.
  std::optional<Time> from = std::nullopt;
  std::optional<Time> to = std::nullopt;
  /// Of the whole picture, in pixels. The text keeps its size for as long as the content fits.
  std::optional<double> width = std::nullopt;
  std::optional<double> height = std::nullopt;
  GanttRows rows = GanttRows::automatic;
  ShownLags lags = ShownLags::automatic;
};

/// The bytes of the picture's file. Throws Error on options that do not go together and on a
/// picture too large to draw, saying what to do instead. Safe from several threads.
std::string render(const Instance& instance, const RenderOptions& options = {});

/// Draws each activity in the schedule's mode, and failing that in its shortest. Without a schedule
/// the network lists the durations of all modes. An explanation's indices are the instance's own.
std::string render(const MultiModeInstance& instance, const RenderOptions& options);

}  // namespace tauplus
