"""Homework with personal numbers, and its grading. Students need only these two names."""

from thermolib.course.exercises import run_solution as run_solution
from thermolib.course.homework import Homework as Homework
