/** What the rest of the product needs of Xcode projects. It is loaded only by a run that has one. */
export { editProject } from './edit.js';
export { OpenProject, projectFileOf } from './open.js';
