// Finding and making elements. What the server sends goes in as text, never as markup.

/**
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
export function find(parent, selector, type) {
    const found = parent.querySelector(selector);

    if (!(found instanceof type))
        throw new Error(`the page has no ${selector}`);
    return found;
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className, ...children) {
    const element = document.createElement(tag);

    element.className = className;
    element.append(...children);
    return element;
}

/**
 * Changes only what differs, so that a selection or a screen reader keeps its place.
 * @param {Node} parent
 * @param {(Node | string)[]} children
 */
export function fill(parent, ...children) {
    children.forEach((child, index) => {
        const fresh = typeof child === 'string' ? document.createTextNode(child) : child;
        const old = parent.childNodes[index];

        if (!old)
            parent.appendChild(fresh);
        else if (old.cloneNode().isEqualNode(fresh.cloneNode()))
            fill(old, ...Array.from(fresh.childNodes));
        else
            old.replaceWith(fresh);
    });
    while (parent.childNodes.length > children.length)
        parent.childNodes[children.length].remove();
}

/**
 * Has a screen reader say this. It is for what the user did, and for faults; never for a mere
 * change on the glass, which may come several times a second.
 * @param {string} text
 */
export function announce(text) {
    find(document, '#announcer', HTMLElement).textContent = text;
}
