% Declares the data of MiniZinc's benchmark mrcpsp, and solves it in the plainest way.
include "cumulative.mzn";

int: n_res;
int: n_tasks;
int: n_opt;
array[1..n_res] of int: rcap;
array[1..n_res] of 1..2: rtype;
array[1..n_tasks] of set of 1..n_opt: modes;
array[1..n_tasks] of set of 1..n_tasks: succ;
array[1..n_opt] of int: dur;
array[1..n_res, 1..n_opt] of int: rreq;

array[1..n_tasks] of var 0..30: s;
array[1..n_tasks] of var 1..n_opt: chosen;
var int: makespan = max(i in 1..n_tasks)(s[i] + dur[chosen[i]]);

constraint forall(i in 1..n_tasks)(chosen[i] in modes[i]);
constraint forall(i in 1..n_tasks, j in succ[i])(s[i] + dur[chosen[i]] <= s[j]);
constraint forall(r in 1..n_res)(
  let { array[int] of var int: used = [rreq[r, m] | m in chosen] } in
  if rtype[r] = 1 then cumulative(s, [dur[m] | m in chosen], used, rcap[r])
  else sum(used) <= rcap[r] endif);

solve minimize makespan;
output ["\(makespan)\n"];
