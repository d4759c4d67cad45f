#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

namespace tauplus {

/// A structured binding must name every member, so a new member would break a released program
/// that says `auto [from, to, after, within] = lag`. A struct that has grown specialises this with
/// pointers to its released members, and a binding then sees just those.
template <typename Struct>
inline constexpr std::tuple<> released_members{};

template <typename Struct>
concept HasGrown = !std::is_same_v<decltype(released_members<Struct>), const std::tuple<>>;

template <std::size_t Index, typename Struct>
requires HasGrown<std::remove_cvref_t<Struct>>
constexpr auto&& get(Struct&& value) {
  return std::forward<Struct>(value).*
         std::get<Index>(released_members<std::remove_cvref_t<Struct>>);
}

}  // namespace tauplus

template <tauplus::HasGrown Struct>
struct std::tuple_size<Struct> : std::tuple_size<decltype(tauplus::released_members<Struct>)> {};

template <std::size_t Index, tauplus::HasGrown Struct>
struct std::tuple_element<Index, Struct> {
  using type = std::remove_reference_t<decltype(tauplus::get<Index>(std::declval<Struct&>()))>;
};
