//! The list of methods. All that has a variant, a field or a key for each method is made from it.

/// Calls the macro `$make` with the list. An entry gives a method's variant of `Source` and `Policy`, its variant
/// of `Part`, its field of `Report`, the type of its result, and the type that implements `Method`.
///
/// Stand-ins are tried in this order, and the first that has a play speaks.
macro_rules! for_every_method {
    ($make:ident) => {
        $make! {
            /// The optimal announced prices. See [`crate::preannounced`].
            Preannounced, Preannounced, preannounced: crate::preannounced::Solution => crate::methods::committed::Preannounced;
            /// The pure result under the chosen tie rule. If it has gaps, it is no equilibrium. See [`crate::contingent`].
            Contingent, Contingent, contingent: crate::contingent::Solution => crate::methods::searched::Pure;
            /// The equilibrium with its gaps filled. A full report has it where the pure result has any. See [`crate::mixed`].
            Mixed, Mixed, mixed: crate::mixed::Solution => crate::methods::searched::Mixed;
            /// The play of Theorem 4.2. A full report has it for a log N game that is too large to search.
            Pacman, Pacman, pacman: crate::contingent::pacman::Equilibrium => crate::methods::pacman::Pacman;
            /// The skimming equilibrium. A full report has it for ordered buyers who are too many to search.
            Skimming, Skimming, skimming: crate::contingent::skimming::Solution => crate::methods::skimming::Skimming;
            /// The market of price takers, which is another model. A full report has it where the game is too large to search. Its key in JSON is `divisible`.
            Divisible, Takers, takers: crate::takers::Solution => crate::methods::takers::Takers;
            /// The best lease, for a durable good. See [`crate::lease`].
            Lease, Lease, lease: crate::lease::Solution => crate::methods::committed::Lease;
            /// Every policy in a smooth market, which no other method takes. See [`crate::smooth`].
            Smooth, Smooth, smooth: crate::smooth::Solution => crate::methods::smooth::Smooth;
        }
    };
}

pub(crate) use for_every_method;
