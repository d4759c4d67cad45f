#pragma once

// A released name of this header.
#include "workflows/campaign/campaign.hpp"
