"""Accessibility scans with axe-core."""

from axe_playwright_python.sync_playwright import Axe


def serious_faults(page, selector):
    """List the serious and critical faults inside the elements that match a CSS selector, shadow trees included."""
    violations = Axe().run(page, context=selector).response["violations"]
    return [
        f"{violation['id']}: {node['html'][:200]} {node['failureSummary']}"
        for violation in violations
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]
