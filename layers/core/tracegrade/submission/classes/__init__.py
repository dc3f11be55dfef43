"""From a class's download to one attempt for each student.

`class_lists.read_class` goes by names and metadata alone, and opens no program. Later, in a worker,
`attempt_reading.read_attempt` finds the program among one student's files. Both see a download as
`trees.Node`s, so neither knows whether it is zipped.
"""
