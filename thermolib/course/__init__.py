"""Homework with personal numbers, and its grading. The notebooks call only these names."""

from thermolib.course.exercises import run_solution as run_solution
from thermolib.course.homework import Homework as Homework
from thermolib.course.homework import keep_answers as keep_answers
