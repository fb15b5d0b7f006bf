"""Accessibility scans with axe-core."""

from axe_playwright_python.sync_playwright import Axe

# Text that is still fading in has too little contrast.
FINISH_ANIMATIONS = """function finish(root = document) {
    for (const animation of root.getAnimations())
        if (animation.effect.getComputedTiming().endTime < Infinity) animation.finish();
    for (const element of root.querySelectorAll("*")) if (element.shadowRoot) finish(element.shadowRoot);
}"""


def serious_faults(page, selector, only=None):
    """List the serious and critical faults inside the elements that match a CSS selector, shadow trees included.

    ``only`` names the one rule to check, which is quicker.
    """
    page.evaluate(f"({FINISH_ANIMATIONS})()")
    options = {"runOnly": [only]} if only else {"resultTypes": ["violations"]}
    violations = Axe().run(page, context=selector, options=options).response["violations"]
    return [
        f"{violation['id']}: {node['html'][:200]} {node['failureSummary']}"
        for violation in violations
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]
