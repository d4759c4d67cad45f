#pragma once

// A released name of this header.
#include "workflows/check/check.hpp"
