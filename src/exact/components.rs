//! Disjoint sets of numbers.

pub(super) struct Components {
    parents: Vec<u32>,
    sizes: Vec<u32>,
}

impl Components {
    pub(super) fn new(count: usize) -> Self {
        Self { parents: (0..count as u32).collect(), sizes: vec![1; count] }
    }

    pub(super) fn root(&self, mut member: u32) -> u32 {
        while self.parents[member as usize] != member {
            member = self.parents[member as usize];
        }
        member
    }

    pub(super) fn size(&self, root: u32) -> usize {
        self.sizes[root as usize] as usize
    }

    pub(super) fn join(&mut self, left: u32, right: u32) {
        let mut roots = [self.root(left), self.root(right)];
        roots.sort_by_key(|&root| self.size(root));
        let [small, large] = roots.map(|root| root as usize);
        if small != large {
            self.parents[small] = large as u32;
            self.sizes[large] += self.sizes[small];
        }
    }
}
