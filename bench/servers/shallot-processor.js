import { Processor } from 'shallot';
import { start as startShallot } from './shallot.js';

class Echo extends Processor {
  execute() {
    this.setResponseData(this.getJSONPostData());
  }
}

export const start = (workload, table) => startShallot(workload, table, Echo);
