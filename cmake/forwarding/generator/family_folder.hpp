#pragma once

// A released name of this header.
#include "workflows/family/family_folder.hpp"
