#pragma once

#include <string>
#include <vector>

#include "formats/drawing/canvas.hpp"

namespace tauplus::campaign {

/// An SVG element. `values` must not be empty.
std::string histogram(const std::string& title, const std::vector<double>& values);

struct ProfileCurve {
  std::string name;
  /// For each run that succeeded, the least x at which it counts.
  std::vector<double> thresholds;
  /// Failures included.
  std::size_t runs = 0;
};

struct ProfileChart {
  std::string file_stem;
  std::string title;
  std::string x_label;
  /// A logarithmic axis starts at 1, and a linear one at 0.
  bool logarithmic = false;
  std::vector<ProfileCurve> curves;
};

/// For each curve, the share of its runs that count at each x.
drawing::Figure performance_profile(const ProfileChart& chart);

}  // namespace tauplus::campaign
