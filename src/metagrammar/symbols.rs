//! Names as numbers, until the unifier has its own.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(u32);
#[derive(Clone, Default)]
pub struct Symbols(Vec<String>, std::collections::HashMap<String, u32>);
impl Symbols {
    pub fn intern(&mut self, t: &str) -> Symbol {
        if let Some(s) = self.find(t) {
            return s;
        }
        self.1.insert(t.into(), self.0.len() as u32);
        self.0.push(t.into());
        Symbol(self.0.len() as u32 - 1)
    }
    pub fn find(&self, t: &str) -> Option<Symbol> {
        self.1.get(t).map(|&n| Symbol(n))
    }
    pub fn name(&self, s: Symbol) -> &str {
        &self.0[s.0 as usize]
    }
}
