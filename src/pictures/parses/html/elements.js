// Making elements. Text only ever enters the page as text nodes.

function element(name, className, ...children) {
  const made = document.createElement(name);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function button(className, action, ...children) {
  const made = element('button', className, ...children);
  made.addEventListener('click', action);
  return made;
}

function figure(name, attributes, ...children) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.append(...children);
  return made;
}

function markOnly(className, container, chosen) {
  for (const marked of container.querySelectorAll(`.${className}`)) marked.classList.remove(className);
  for (const one of chosen) one.classList.add(className);
}
