"""Homework with personal numbers, and practice. Notebooks and problems use only these names."""

from thermolib.course.exercises import run_solution as run_solution
from thermolib.course.homework import Homework as Homework
from thermolib.course.homework import keep_answers as keep_answers
from thermolib.course.practice import Practice as Practice
from thermolib.course.set_page import use_problems as use_problems
from thermolib.course.sheet import Sheet as Sheet
