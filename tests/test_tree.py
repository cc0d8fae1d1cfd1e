import pickle

import pytest

from dcjilp.common.errors import InputError
from dcjilp.genomes.tree import Tree


def test_a_root_with_two_children_has_no_genome_and_one_branch():
    tree = Tree.build([None, "a", None, "b", "A1"], [-1, 0, 0, 2, 2])
    assert (tree.rooted, tree.leaves, tree.ancestors) == (True, ("a", "b", "A1"), ("A2",))
    assert tree.branches == (("A2", "a"), ("A2", "b"), ("A2", "A1"))


def test_a_node_with_one_child_is_left_out_and_its_length_kept():
    tree = Tree.build([None, "top", "x", "a", "b", "c"], [-1, 0, 1, 2, 1, 1], [9, 9, 1, 2, 4, None])
    assert tree == Tree(("top", "a", "b", "c"), (-1, 0, 0, 0), (None, 3, 4, None))


def test_branches_in_any_order_make_the_same_tree():
    tree = Tree.from_branches([("a", "x"), ("y", "c"), ("y", "x"), ("x", "b"), ("d", "y")])
    assert tree.branches == (("x", "a"), ("x", "y"), ("y", "c"), ("y", "d"), ("x", "b"))
    assert tree.keep({"a", "b", "d"}).branches == (("x", "a"), ("x", "d"), ("x", "b"))


def test_a_repeated_name_is_refused():
    with pytest.raises(InputError, match="2 nodes are named 'a'"):
        Tree.build([None, "a", "b", "a"], [-1, 0, 0, 0])


def test_a_deep_tree_needs_no_recursion():
    spine = [(f"n{k}", f"n{k + 1}") for k in range(5000)]
    tree = Tree.from_branches([*spine, *((f"n{k}", f"leaf{k}") for k in range(1, 5000))])
    assert len(tree.leaves) == 5001
    assert pickle.loads(pickle.dumps(tree)) == tree


def test_the_branch_through_a_root_is_halved():
    tree = Tree.build([None, "a", None, "b", "c"], [-1, 0, 0, 2, 2])
    assert tree.with_lengths([3, 1, 0]).lengths == (None, 1.5, 1.5, 1, 0)
