//! Taking the scaffolding out of a lowered routine.

use super::{Block, BlockId, Exit, reverse_postorder};

/// Sends jumps past empty blocks, drops what cannot be reached, and puts the rest in reverse postorder.
pub fn tidy(mut blocks: Vec<Block>) -> Vec<Block> {
    let destinations: Vec<_> = (0..blocks.len()).map(|block| destination(&blocks, block)).collect();
    for block in &mut blocks {
        block.exit.retarget(|target| destinations[target]);
        if let Exit::OnCurrent(cases, otherwise) = &mut block.exit {
            cases.retain(|(_, target)| target != otherwise);
            if cases.is_empty() {
                block.exit = Exit::Jump(*otherwise);
            }
        }
    }
    // Of two ways on, the one that is earlier in the listing comes first.
    let order = reverse_postorder(blocks.len(), |block| {
        let mut targets: Vec<_> = blocks[block].exit.targets().collect();
        targets.sort_by_key(|&target| blocks[target].line);
        targets
    });
    let mut places = vec![0; blocks.len()];
    order.iter().enumerate().for_each(|(place, &block)| places[block] = place);
    let mut blocks: Vec<_> = blocks.into_iter().map(Some).collect();
    let mut ordered: Vec<_> = order.into_iter().filter_map(|block| blocks[block].take()).collect();
    ordered.iter_mut().for_each(|block| block.exit.retarget(|target| places[target]));
    ordered
}

/// Every cycle starts a line or a pass, which is an operation, so this ends.
fn destination(blocks: &[Block], mut block: BlockId) -> BlockId {
    while let (Exit::Jump(next), []) = (&blocks[block].exit, blocks[block].ops.as_slice()) {
        block = *next;
    }
    block
}
