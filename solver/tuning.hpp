#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

// Every number that trades time against quality, with its reason. None affects whether a result is
// right. Those that the paper fixes are in PaperOptions.

namespace tauplus::solver::tuning {

// --- The portfolio: how the engines share the time ---

/// An engine's run ends after this share of the time that is left, or after these steps.
struct Slot {
  double share = 1;
  std::uint64_t steps = UINT64_MAX;
};

/// Root bounds, distances and ordered pairs take milliseconds unless the instance is huge, and
/// then most of the time must still go to finding a schedule.
inline constexpr double root_bounds_share = 0.2;
inline constexpr double distances_share = 0.3;
inline constexpr double ordered_pairs_share = 0.2;
inline constexpr double construction_share = 0.3;
/// On a large instance, nothing else is likely to find a schedule where the construction fails.
inline constexpr double construction_share_if_large = 0.8;
/// An explanation is a courtesy, so it leaves time for writing the result.
inline constexpr double explanation_share = 0.5;
/// Schedules for a search that has neither a time nor a count: about a second on 120 activities.
inline constexpr std::uint64_t default_schedules = 500'000;

/// The first round is short, so that easy instances are proved in milliseconds.
inline constexpr Slot first_search{0.1, 2000};
inline constexpr Slot first_structures{0.3, 5000};
inline constexpr Slot first_learning{0.02, 1000};
inline constexpr Slot first_proof{0.1, 2000};
/// Past this size even the first round's schedules take seconds, so it builds only a few.
inline constexpr std::size_t large_instance = 1000;
inline constexpr Slot first_search_if_large{0.1, 20};
/// The second round has about the effort that settles most instances of 30 activities.
inline constexpr Slot second_search{0.1, 50'000};
inline constexpr Slot second_proof{0.1, 20'000};
/// Up to this size a proof is likely, so the SAT solver gets more of the time.
inline constexpr std::size_t small_instance = 50;
inline constexpr Slot second_proof_if_likely{0.3, 20'000};
/// Without any schedule yet, finding or refuting one comes before all else.
inline constexpr Slot search_for_any{0.3, 200'000};
inline constexpr Slot second_structures{0.5, 200'000};
/// The last search. A shorter schedule makes the formula smaller, but only up to a point.
inline constexpr Slot last_search_if_exact{0.1, 500'000};
inline constexpr Slot last_search_if_small{0.5, 500'000};
/// On larger instances the exact engines mostly just raise the bound.
inline constexpr Slot last_search_before_proof{0.85};
/// They do not even that where resources stretch the critical path so much.
inline constexpr double crowded_stretch = 1.5;
inline constexpr Slot last_search_if_crowded{0.99};
/// Under varying profiles or maximum lags, learning finds schedules that no list leads to.
inline constexpr Slot last_search_before_learning{0.35};
/// A conflict of the SAT solver takes about as long as so many of the learning search.
inline constexpr std::uint64_t learning_per_turn = 4;
/// Above any machine's rate. A count that the time cannot hold even so must not set the pace.
inline constexpr double most_placements_per_second = 2e7;

// --- Bounds ---

/// Steps of propagation for each trial makespan: a few milliseconds.
inline constexpr std::int64_t effort_per_trial = 3'000'000;
/// A trial with fewer rounds than this over the activities and lags refutes too little.
inline constexpr std::int64_t least_rounds_per_trial = 20;
/// Earliest starts settle within far fewer rounds, unless a cycle creeps forward period by period.
inline constexpr std::int64_t rounds_to_fit = 50;
/// The distance matrix takes cubic time, and the list of clashing pairs quadratic memory.
inline constexpr std::size_t most_activities_for_matrix = 640;
inline constexpr std::size_t most_activities_for_pairs = 1000;
/// Time-tabling refills its table for each trial, so the table has to be small.
inline constexpr std::int64_t most_table_cells = 2'000'000;

/// Prices of work, budgets and chains. This many rounds bring the bound within a few thousandths of
/// the linear program's.
inline constexpr std::int64_t pricing_rounds = 400;
inline constexpr std::int64_t pricing_rounds_per_mode = 6;
/// How fast modes follow the prices, for each activity that a chain or the project has room for.
/// Several times faster, they swing instead of converging.
inline constexpr double mode_rate_per_link = 25;
inline constexpr double mode_rate_per_activity = 6;
/// A price, mode or chain that has been of no use for long must be able to come back.
inline constexpr double least_chance = 1e-7;

// --- The SAT solver ---

/// A knapsack's diagram has this many nodes for each activity, and loses up to one step for each.
inline constexpr double knapsack_steps = 300;
/// `automatic` leaves the SAT solver out where it would spend its time on taking in the clauses.
inline constexpr double clauses_worth_a_second = 200'000;
/// CaDiCaL needs time to notice a deadline and to free its clauses.
inline constexpr double clauses_freed_per_second = 5e6;
/// Narrow windows shrink the whole formula, so they get more effort than a trial makespan.
inline constexpr std::int64_t effort_for_windows = 5'000'000;
/// Encoding anew loses what was learned, which pays only if the end has come down to this share.
inline constexpr std::int64_t percent_to_encode_anew = 90;
/// Conflicts between probes of the lower bound. They double, so probes cost a bounded share.
inline constexpr std::uint64_t first_round = 4000;
inline constexpr std::uint64_t longest_round = 1'000'000;
inline constexpr std::uint64_t probes_per_round = 16;
/// Over a wider gap, a period at a time is slow: it also tries to cut a quarter, at a quarter of
/// a round.
inline constexpr std::int64_t wide_gap = 10;
inline constexpr std::int64_t leaps_per_gap = 4;

// --- Explanations: many small trials shrink a conflict further than a few large ones ---

inline constexpr std::uint64_t conflicts_per_trial = 3000;
inline constexpr std::size_t most_trials = 600;
inline constexpr std::size_t trial_memory = std::size_t{64} << 20U;
inline constexpr std::int64_t effort_for_trial_windows = 1'000'000;
/// The one call that finds the failed assumptions saves many trials.
inline constexpr std::uint64_t conflicts_for_assumptions = 30'000;
inline constexpr double assumptions_share = 0.4;
/// Steps of profiles to look through for an activity that fits nowhere: a tenth of a second.
inline constexpr std::int64_t effort_for_misfits = 50'000'000;

// --- Decoding ---

/// Where requests and capacities stay the same for so many periods on average, a list of steps is
/// faster than a table of periods.
inline constexpr std::int64_t long_step = 64;
/// A lag that is still broken after so many repairs needs another order, not another repair.
inline constexpr std::int32_t most_repairs_per_activity = 8;
/// Periods of makespan that a period of lateness costs: valid plans win, near misses survive.
inline constexpr std::int64_t lateness_penalty = 10;

// --- The first schedule under maximum lags and deadlines ---

/// That a late member of a cycle structure pushes the others, and does not make room for itself.
/// Loose structures need many pushes and rigid ones few, so attempts take these in turn.
inline constexpr std::array push_chances{0.01, 0.001, 0.1, 0.003};
/// Steps for each member in the first attempt, which is enough for most structures. Each further
/// one gets only a sixteenth more, since many short attempts beat a few long ones.
inline constexpr std::int64_t first_attempt_steps = 100;
inline constexpr std::int64_t attempts_to_grow = 16;
/// Each time that it makes room, it goes up to so many mean durations further ahead of its turn. It
/// rarely loses that lead, so that the structure keeps the order that it has learnt but does not
/// stick to it.
inline constexpr double urgency_step = 0.5;
inline constexpr double calming_chance = 0.02;
/// A structure that needs dozens of pushes may need other modes.
inline constexpr double other_modes_chance = 0.05;
/// The steps of a pass grow with the square of the size, since on small instances the search does
/// better, up to about 20 seconds' worth for 10,000 activities.
inline constexpr std::int64_t construction_steps_per_pair = 10;
inline constexpr std::int64_t most_partners = 2000;
/// For the same reason, larger instances get more rounds that bring the deadlines no closer.
inline constexpr std::int32_t activities_per_futile_round = 20;

// --- Evolution. These come from factorial experiments on instances of 120 and 300 activities.
// What matters most is that the population stays varied: large, well spaced, and mated at random.
// ---

/// Evolution finds the shorter schedules. Annealing only adds delays and repairs late lags.
inline constexpr double evolution_share = 0.95;
/// Members per root of the schedules per activity, which balances breadth against generations.
inline constexpr double population_factor = 5.3;
inline constexpr double smallest_population = 4;
inline constexpr double largest_population = 400;
/// First lists range from the latest-start rule to nearly random, in lengths of the critical path.
inline constexpr double most_list_noise = 1.5;
/// That grows with the ratio of the makespan to that path, until the lists are random in any case.
inline constexpr double most_stretch = 3;
/// Members stay this share of the first population's mean distance apart, falling to nothing at
/// this share of the allowance, so that the rest refines the best.
inline constexpr double first_spacing = 0.45;
inline constexpr double spacing_ends_at = 0.9;
/// By this share of the allowance, the population has caught up with an earlier, shorter run.
inline constexpr double seeds_join_at = 0.5;
/// A child has its mother's starts in an eighth to nearly a half of the time.
inline constexpr int time_slices = 64;
inline constexpr int narrowest_window = 8;
inline constexpr int widest_window = 28;
/// Always taking the mother's busiest window would copy the same one again and again.
inline constexpr double random_window_chance = 0.6;
/// Light activities are listed later by up to this share of the window. It speeds up the first
/// generations but spoils good members, so it fades to nothing at this share of the allowance.
inline constexpr double deferral_chance = 0.5;
inline constexpr double longest_deferral = 0.6;
inline constexpr double deferral_ends_at = 0.75;
/// Shifts that lie close together work on each other; distant ones mostly cancel their gains.
inline constexpr std::int32_t mutation_span = 20;
inline constexpr std::size_t most_close_shifts = 2;
inline constexpr double distant_shift_chance = 0.2;
/// The load that breaks ties is that of the last few periods, which a shorter schedule must clear.
inline constexpr double closing_periods = 3;
/// A forward pass seldom wins back more than a fiftieth, or 20 periods, of the backward one.
inline constexpr std::int64_t periods_per_slack = 50;
inline constexpr std::int64_t most_slack = 20;

// --- Modes, tuned on a part of MMLIB ---

/// Prices hardly change with the last hundredth of the end for which they are set.
inline constexpr std::int64_t price_end_precision = 100;
/// Of the makespan, for each change of mode that the budgets still need: near misses survive.
inline constexpr float excess_penalty = 0.2F;
/// First modes stay near the cheapest, and a mutation seldom takes a dear one. Both are in typical
/// differences of price.
inline constexpr double most_mode_noise = 0.3;
inline constexpr double mutation_thrift = 5;
/// Drawn modes may be far outside the budgets, and a child's are only a few changes away.
inline constexpr int first_repair_tries_each = 50;
inline constexpr int repair_tries = 300;
/// A repair takes the better of two helpful changes in a sample, since the best of many would make
/// all children alike.
inline constexpr int repair_sample = 40;
inline constexpr int repair_choices = 2;
/// A child has one mutated mode on average, and annealing changes modes nearly as often as orders.
inline constexpr double mode_mutation_chance = 0.5;
inline constexpr double mode_move_chance = 0.4;
/// In a pass, up to this share of the activities try their other modes. More would undo what the
/// parents gave.
inline constexpr double most_mode_trials = 0.12;
/// Each pass draws its ModeAdvice below these, since no one setting suits all instances.
inline constexpr int most_gain = 2;
inline constexpr double most_period_worth = 1.2;
inline constexpr double most_late_period_worth = 10;
/// Between members, another mode counts as a start that differs by a seventh of the makespan.
inline constexpr int marks_per_mode = 30;

// --- Branch and bound over modes ---

/// Prices checked at each node, in a few vector instructions.
inline constexpr std::size_t price_pool_size = 32;
/// So many nodes are charged as a conflict, which takes long with modes.
inline constexpr std::uint64_t mode_nodes_per_conflict = 2000;
/// A relaxation stops after a few milliseconds. Relaxations get as much time as the nodes.
inline constexpr std::int64_t effort_per_mode_lp = 5'000'000;
inline constexpr std::int64_t effort_per_mode_node = 150;
/// Each look at a set of tasks goes through all its cutsets.
inline constexpr std::size_t most_cutsets_per_set = 300;
/// A relaxation seldom gains more than so many periods on the prices that are known.
inline constexpr std::int32_t most_slack_to_relax = 1;
/// The relaxation limits its pivots and its search for sets, and ignores a set that gains a
/// five-thousandth. No more, since each tenth of a period that it loses adds a third to the tree.
inline constexpr std::size_t mode_lp_pivots_per_row = 3;
inline constexpr std::int64_t sets_per_option = 2000;
inline constexpr std::int32_t least_set_gain = 3;

// --- Annealing ---

/// A justification undoes deliberate delays, so it is rare.
inline constexpr int moves_per_justification = 30;
/// In periods, where the mean duration is PSPLIB's: a period is first lost often, at last never.
inline constexpr double first_temperature = 0.6;
inline constexpr double last_temperature = 0.15;
inline constexpr double psplib_mean_duration = 5.5;
/// While lags are broken, moves go to a late activity, to what precedes it, or to its structure.
inline constexpr double any_activity_chance = 0.1;
inline constexpr double late_activity_chance = 0.4;
inline constexpr std::size_t blocker_distance = 20;
/// Carrying an activity with its relatives gets past lags that pin a plain shift.
inline constexpr double carry_chance = 0.3;
inline constexpr std::size_t longest_carry = 60;
/// Gathering a larger structure upsets too much of the list.
inline constexpr std::size_t largest_gathered_structure = 20;
/// Few optima need a delay, and then a short one.
inline constexpr double delay_chance = 0.05;
inline constexpr std::int64_t longest_delay = 3;

}  // namespace tauplus::solver::tuning
