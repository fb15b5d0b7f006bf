"""Accessibility scans with axe-core."""

from axe_playwright_python.sync_playwright import Axe


def serious_faults(page, selector, only=None):
    """List the serious and critical faults inside the elements that match a CSS selector, shadow trees included.

    ``only`` names the one rule to check, which is quicker.
    """
    options = {"runOnly": [only]} if only else {"resultTypes": ["violations"]}
    violations = Axe().run(page, context=selector, options=options).response["violations"]
    return [
        f"{violation['id']}: {node['html'][:200]} {node['failureSummary']}"
        for violation in violations
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]
