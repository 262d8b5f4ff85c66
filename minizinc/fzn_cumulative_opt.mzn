include "mistral.mzn";

% An absent task has no height.
predicate fzn_cumulative_opt(array [int] of var opt int: start, array [int] of var int: duration,
    array [int] of var int: resource, var int: capacity) =
  let { set of int: tasks = {i | i in index_set(start) where ub(bool2int(occurs(start[i]))) = 1} } in
  if length(start) = 0 then true
  else mistral_cumulative(
    [deopt(start[i]) | i in tasks],
    [duration[i] | i in tasks],
    [occurs(start[i]) * resource[i] | i in tasks],
    capacity
  ) endif;
