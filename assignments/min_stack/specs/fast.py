from specs._stacks import pushed, stacks_at

from tracegrade import ANY, cover_call, efficient, observe


@efficient(
    "As you push, you note what the smallest number is, so a pop uncovers the earlier answer and "
    "nothing has to be searched. Each call takes the same few steps, however tall the stack is."
)
def remembering(steps):
    for stack in stacks_at("smallest", steps):
        observe(min(stack))
    for _ in pushed(steps):
        cover_call(min, [ANY, ANY])  # Of two numbers, and not of the whole stack.
