include "mistral.mzn";

predicate fzn_lex_lesseq_bool(array [int] of var bool: xs, array [int] of var bool: ys) =
  mistral_lex(xs, ys, false);
