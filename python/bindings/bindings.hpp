#pragma once

// tauplus._core passes text and plain tuples; the package's Python files give them their shape.
// python/tauplus/_core.pyi lists every signature.

#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <atomic>

#include "formats/text/source.hpp"
#include "model/multi_mode.hpp"
#include "model/support/parallel.hpp"

namespace tauplus::python {

namespace nb = nanobind;

using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

/// What one call shares with the Python thread that waits for it.
struct Call {
  std::atomic<bool> stopped = false;
  Warnings warnings;

  /// Worker threads ask this very often, so it must never touch Python.
  StopRequested stop() {
    return [this] { return stopped.load(std::memory_order_relaxed); };
  }
};

/// The instance with its only modes. Throws Error if there are several to choose from.
Instance only_modes(Call& call, const MultiModeInstance& model);

void bind_model(nb::module_& module);
void bind_formats(nb::module_& module);
void bind_checking(nb::module_& module);
void bind_solving(nb::module_& module);
void bind_drawing(nb::module_& module);
void bind_generating(nb::module_& module);

}  // namespace tauplus::python
