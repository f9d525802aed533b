//! Which routines a program gets.

use super::Routine;
use super::lower::{Unstructured, lower};
use crate::analysis::{Call, Facts, Scope, calls_in, entries};
use crate::script::{Script, is_command};
use std::collections::{BTreeMap, BTreeSet};

/// Code stays linear in the source: all routines together may hold this many copies of it, and a little more.
const COPIES: usize = 3;
const SPARE_CHARACTERS: usize = 4000;
/// Beside a method for every line, groups are worth only this much more.
const MOST_CHARACTERS_IN_SHORTCUTS: usize = 12_000;

/// The routines of a program.
pub struct Plan<'a> {
    pub routines: BTreeMap<Scope, Routine<'a>>,
    /// Whether the runtime's driver runs the program, with a method for each line and for some groups.
    pub is_driven: bool,
    /// The groups that the driver or the host can do in one call.
    pub shortcuts: Vec<Scope>,
    /// Whether a routine can call itself, so that DOs are counted.
    pub is_recursive: bool,
}

struct Planner<'a, 'f> {
    script: &'a Script,
    facts: &'f Facts,
    routines: BTreeMap<Scope, Routine<'a>>,
    budget: usize,
}

impl<'a> Planner<'a, '_> {
    /// The routines, not yet in the plan, that `scope` needs: its own and those of all that it calls.
    fn closure(&mut self, scope: Scope) -> Result<BTreeMap<Scope, Routine<'a>>, Unstructured> {
        let (mut found, mut waiting) = (BTreeMap::new(), vec![scope]);
        while let Some(scope) = waiting.pop() {
            if !self.routines.contains_key(&scope) && !found.contains_key(&scope) {
                let routine = lower(scope, self.script, self.facts, &mut self.budget)?;
                waiting.extend(&routine.calls);
                found.insert(scope, routine);
            }
        }
        Ok(found)
    }

    fn structure_everything(&mut self) -> Result<(), Unstructured> {
        if self.facts.dynamics.is_mixed {
            return Err(Unstructured);
        }
        for scope in entries(self.script) {
            let routines = self.closure(scope)?;
            self.routines.extend(routines);
        }
        Ok(())
    }

    /// Gives each line a method, and also each group that gains by one: those with loops or calls.
    fn drive(&mut self) {
        let Self { script, facts, .. } = *self;
        let lines =
            || script.lines.iter().filter(|(number, _)| facts.dynamics.is_mixed || facts.reach.is_possible(**number));
        (self.routines, self.budget) = (BTreeMap::new(), MOST_CHARACTERS_IN_SHORTCUTS);
        let calls = || lines().flat_map(|(_, line)| calls_in(line.nodes(), script));
        // A nested FSBR takes its target from the driver, which must then see every jump.
        let replaces_target = calls()
            .any(|(call, target)| call == Call::Computed && matches!(target, focal_syntax::ast::Target::Fixed(..)));
        let called = calls().filter_map(|(call, _)| if let Call::Runs(scope) = call { Some(scope) } else { None });
        for scope in called.filter(|&scope| is_whole_group(scope) && !replaces_target).collect::<BTreeSet<_>>() {
            match self.closure(scope) {
                Ok(routines) if routines.values().any(Routine::has_cycle) || has_recursion(&routines) => {
                    self.routines.extend(routines)
                }
                _ => {}
            }
        }
        for (&number, _) in lines().filter(|(number, _)| !(facts.dynamics.is_mixed && is_command(**number))) {
            let mut unbounded = usize::MAX;
            self.routines.extend(
                lower(Scope::Driven(number), script, facts, &mut unbounded)
                    .ok()
                    .map(|routine| (routine.scope, routine)),
            );
        }
    }
}

fn is_whole_group(scope: Scope) -> bool {
    matches!(scope, Scope::Group(from) if from.step == 0)
}

/// Whether some are left after those that call nothing else are taken away, again and again.
fn has_recursion(routines: &BTreeMap<Scope, Routine>) -> bool {
    let mut callers = BTreeMap::<Scope, Vec<Scope>>::new();
    let mut callees_left = BTreeMap::new();
    for (&scope, routine) in routines {
        let callees: Vec<_> = routine.calls.iter().filter(|callee| routines.contains_key(callee)).collect();
        callees.iter().for_each(|&&callee| callers.entry(callee).or_default().push(scope));
        callees_left.insert(scope, callees.len());
    }
    let mut leaves: Vec<_> = callees_left.iter().filter(|(_, left)| **left == 0).map(|(&scope, _)| scope).collect();
    while let Some(leaf) = leaves.pop() {
        for caller in callers.remove(&leaf).unwrap_or_default() {
            let left = callees_left.entry(caller).or_default();
            *left -= 1;
            leaves.extend((*left == 0).then_some(caller));
        }
    }
    !callers.is_empty()
}

impl Routine<'_> {
    fn has_cycle(&self) -> bool {
        self.blocks.iter().enumerate().any(|(number, block)| block.exit.targets().any(|target| target <= number))
    }
}

impl<'a> Plan<'a> {
    pub fn of(script: &'a Script, facts: &Facts) -> Self {
        let characters: usize = script.lines.values().map(|line| line.source.text.len() + 8).sum();
        let mut planner =
            Planner { script, facts, routines: BTreeMap::new(), budget: COPIES * characters + SPARE_CHARACTERS };
        let is_driven = planner.structure_everything().is_err();
        if is_driven {
            planner.drive();
        }
        let routines = planner.routines;
        let from_outside: Vec<_> =
            if is_driven { routines.keys().copied().collect() } else { entries(script).collect() };
        let shortcuts = from_outside.into_iter().filter(|&scope| is_whole_group(scope)).collect();
        Self { is_recursive: has_recursion(&routines), routines, is_driven, shortcuts }
    }

    pub fn is_called(&self, scope: Scope) -> bool {
        self.is_driven || self.routines.values().any(|routine| routine.calls.contains(&scope))
    }

    /// `scope` and every routine that it can call.
    pub fn reached_from(&self, scope: Scope) -> BTreeSet<Scope> {
        let (mut found, mut waiting) = (BTreeSet::new(), vec![scope]);
        while let Some(scope) = waiting.pop() {
            if found.insert(scope) {
                waiting.extend(&self.routines[&scope].calls);
            }
        }
        found
    }
}
