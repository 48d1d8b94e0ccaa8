"""Threads and forks."""

import multiprocessing
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import thiessen

# Python 3.12 and later warn of any fork in a process that has threads.
pytestmark = pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")


@pytest.fixture(autouse=True)
def two_threads():
    thiessen.set_threads(2)
    yield
    thiessen.set_threads(None)


@pytest.fixture
def many(rng):
    """Enough places that a search uses several threads."""
    return rng.random((10_000, 2))


def test_no_result_depends_on_the_threads(plane, many):
    results = []
    for count in (1, 3):
        thiessen.set_threads(count)
        assert thiessen.get_threads() == count
        results.append(plane.interpolate(plane.points, many))
    assert_array_equal(*results)


def test_the_gil_is_released(plane, many):
    # With so long an interval, the other thread runs only when this one gives up the GIL. Once it
    # has the arrays, that can happen only within the native call.
    interval, ticks, done = sys.getswitchinterval(), [], threading.Event()

    def tick():
        while not done.wait(0.0001):
            ticks.append(None)

    thread = threading.Thread(target=tick)
    sys.setswitchinterval(100)
    try:
        thread.start()
        before = len(ticks)
        for _ in range(20):
            plane.weights(many)
            if during := len(ticks) - before:
                break
    finally:
        done.set()
        sys.setswitchinterval(interval)
        thread.join()
    assert during > 0


def test_threads_share_a_mesh_that_has_no_index_yet(many):
    mesh = thiessen.PlaneMesh(many)
    with ThreadPoolExecutor(4) as pool:
        for found in pool.map(lambda _: mesh.nearest(many).vertex, range(4)):
            assert_array_equal(found, np.arange(len(many)))


def test_threads_edit_and_search_one_mesh(plane, many):
    def edit_and_search(batch):
        numbers = plane.insert(batch)
        assert_array_equal(plane.nearest(batch).vertex, numbers)
        assert_array_equal(plane.points[numbers], batch)
        assert len(plane.triangles) % 20 == 14

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(edit_and_search, many[:1000].reshape(100, 10, 2)))
    assert plane.vertex_count == 1200
    assert plane.check() == []


def in_forked_child(job):
    child = multiprocessing.get_context("fork").Process(target=job)
    child.start()
    child.join(120)
    child.kill()
    assert child.exitcode == 0


def test_a_forked_child_works_after_the_parent_has(plane, many):
    expected = plane.nearest(many).vertex

    def job():
        assert_array_equal(plane.nearest(many).vertex, expected)
        assert thiessen.PlaneMesh(many).voronoi((0, 0, 1, 1)).areas.sum() == pytest.approx(1)

    in_forked_child(job)
    job()


def test_a_fork_while_another_thread_edits(plane, many):
    started, done = threading.Event(), threading.Event()

    def edit():
        while not done.is_set():
            started.set()
            plane.remove(plane.insert(many[:500]))

    def job():
        assert plane.vertex_count in (200, 700)
        plane.insert([0.5, 0.5])
        assert plane.check() == []

    with ThreadPoolExecutor(1) as pool:
        editing = pool.submit(edit)
        try:
            started.wait()
            for _ in range(5):
                in_forked_child(job)
        finally:
            done.set()
        editing.result()


def test_attributes_agree_with_each_other_before_an_edit_has_returned(square):
    assert len(square.points) == 5
    # Another thread may run at this moment: the native mesh has changed, and the edit goes on.
    with square._editing() as native:
        native.insert(np.array([[1.0, 2.0]]))
        assert (square.triangles.max(), len(square.points)) == (5, 6)
    assert square.points is square.points


def test_threads_that_insert_find_a_point_for_every_corner(plane, rng):
    def insert(place):
        plane.insert(place)
        return plane.triangles.max() < len(plane.points)

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(insert, rng.random((300, 2))))
