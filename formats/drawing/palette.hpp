#pragma once

#include <array>
#include <string_view>

/// After Okabe and Ito's colours, which stay apart under each common kind of colour blindness.
/// Dashes, outlines or words repeat what a colour says, so that pictures survive greyscale.
namespace tauplus::drawing::colour {

inline constexpr std::string_view ink = "#1f2933";
inline constexpr std::string_view muted = "#5b6672";
inline constexpr std::string_view arc = "#8792a0";
inline constexpr std::string_view grid = "#e3e7eb";
inline constexpr std::string_view paper = "#ffffff";
inline constexpr std::string_view pale = "#f3f6f9";

inline constexpr std::string_view blue = "#0072b2";
inline constexpr std::string_view pale_blue = "#a9d7f3";
inline constexpr std::string_view green = "#00875f";
inline constexpr std::string_view yellow = "#f7ee8f";
inline constexpr std::string_view vermilion = "#d55e00";
inline constexpr std::string_view pale_orange = "#f9d3a0";
inline constexpr std::string_view purple = "#a8327d";
inline constexpr std::string_view pale_purple = "#f0cfe2";

inline constexpr std::array<std::string_view, 7> series{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                        "#e69f00", "#56b4e9", "#000000"};

}  // namespace tauplus::drawing::colour
