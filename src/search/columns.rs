//! Reads a column's values for blocks of documents.

use std::ops::Range;

use tantivy::DocId;
use tantivy::columnar::column_index::MultiValueIndex;
use tantivy::columnar::{Column, ColumnIndex};

/// A column's values for a block of documents. Reading them at once costs a fraction of reading them one by one.
#[derive(Default)]
pub struct BlockValues {
    pub values: Vec<u64>,
    /// For each value, its document's position in the block.
    pub owners: Vec<u32>,
    /// For each document, where its values are in the column.
    starts: Vec<u32>,
    ends: Vec<u32>,
    /// For each document, where its values begin in `values`, and then their number.
    offsets: Vec<u32>,
    rows: Vec<u32>,
}

impl BlockValues {
    /// It has no loop over one document's values, since the processor would guess most of their ends wrongly.
    pub fn load(&mut self, column: &Column<u64>, block: &[DocId]) {
        self.find_rows(&column.index, block);
        let mut total = 0;
        self.offsets.clear();
        self.offsets.push(0);
        self.offsets.extend(self.starts.iter().zip(&self.ends).map(|(start, end)| {
            total += end - start;
            total
        }));

        self.owners.clear();
        self.owners.resize(total as usize + 1, 0);
        for &next in &self.offsets[1..] {
            self.owners[next as usize] += 1;
        }
        self.owners.pop();
        self.rows.resize(self.owners.len(), 0);
        let mut owner = 0;
        for (place, (step, row)) in (0..).zip(self.owners.iter_mut().zip(&mut self.rows)) {
            owner += *step;
            *step = owner;
            *row = self.starts[owner as usize] + (place - self.offsets[owner as usize]);
        }
        self.values.resize(self.rows.len(), 0);
        column.values.get_vals(&self.rows, &mut self.values);
    }

    fn find_rows(&mut self, index: &ColumnIndex, block: &[DocId]) {
        self.starts.resize(block.len(), 0);
        self.ends.resize(block.len(), 0);
        // Where every document has a value, its number is its place in the list of starts.
        if let ColumnIndex::Multivalued(MultiValueIndex::MultiValueIndexV2(index)) = index
            && index.optional_index.num_non_nulls() == index.optional_index.num_docs()
        {
            self.rows.clear();
            self.rows.extend(block.iter().map(|document| document + 1));
            index.start_index_column.get_vals(block, &mut self.starts);
            index.start_index_column.get_vals(&self.rows, &mut self.ends);
        } else {
            for (position, &document) in block.iter().enumerate() {
                Range { start: self.starts[position], end: self.ends[position] } = index.value_row_ids(document);
            }
        }
    }

    /// Where in `values` those of the document at this position are.
    pub fn range_of(&self, position: usize) -> Range<usize> {
        self.offsets[position] as usize..self.offsets[position + 1] as usize
    }
}

#[cfg(test)]
mod tests {
    use tantivy::schema::{FAST, Schema};
    use tantivy::{Index, doc};

    use super::*;

    #[test]
    fn a_block_gives_each_document_its_own_values() {
        for fewest in [0, 1] {
            let values_of = |number: u64| number * 10..number * 10 + fewest + number % 3;
            let mut schema = Schema::builder();
            let field = schema.add_u64_field("values", FAST);
            let index = Index::create_in_ram(schema.build());
            let mut writer = index.writer_with_num_threads(1, 20 << 20).unwrap();
            for number in 0..20 {
                let mut document = doc!();
                values_of(number).for_each(|value| document.add_u64(field, value));
                writer.add_document(document).unwrap();
            }
            writer.commit().unwrap();
            let column = index.reader().unwrap().searcher().segment_reader(0).fast_fields().u64("values").unwrap();
            let mut loaded = BlockValues::default();
            for block in [&[0, 1, 3, 6, 8, 19][..], &[], &[2, 18]] {
                loaded.load(&column, block);
                for (position, &document) in block.iter().enumerate() {
                    let range = loaded.range_of(position);
                    assert_eq!(loaded.values[range.clone()], Vec::from_iter(values_of(document.into())));
                    assert!(loaded.owners[range].iter().all(|&owner| owner as usize == position));
                }
            }
        }
    }
}
