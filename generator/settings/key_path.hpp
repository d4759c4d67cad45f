#pragma once

#include <string>
#include <string_view>

#include "generator/config_keys.hpp"

namespace tauplus::generator {

/// What a dotted path in a config points to.
struct KeyPath {
  /// The key or section, in lower case but for a resource's name, and without .min or .max.
  std::string path;
  /// Null for a section.
  const ConfigKey* key = nullptr;
  /// "min" or "max" for one end of a range.
  std::string end;
  /// Set under capacity.resources.NAME and requests.resources.NAME.
  std::string resource;

  std::string full() const { return end.empty() ? path : path + "." + end; }
};

/// Throws Error, with a suggestion, if there is no such key or section. A resource's name may hold
/// dots, so `may_be_section` settles whether an unknown ending is part of the name.
KeyPath resolve_key(std::string_view path, bool may_be_section = true);
/// The same, with `place` before the message.
KeyPath resolve_key_at(std::string_view place, std::string_view path, bool may_be_section);

/// Whether `path` is `section` or lies in it.
bool lies_in(std::string_view path, std::string_view section);

}  // namespace tauplus::generator
